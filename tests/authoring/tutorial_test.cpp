// Runs the tutorial as it is written.
#include <fstream>

#include "fixtures.hpp"

namespace onmf::test {
namespace {

/// Each `sh` block as it is. A block of source code, whose fence names a file after the language,
/// becomes a command that saves it there.
std::string script_of(const std::string& page) {
  std::ifstream file(page);
  std::string script;
  for (std::string fence; std::getline(file, fence);) {
    if (!fence.starts_with("```")) continue;
    std::string block;
    for (std::string line; std::getline(file, line) && line != "```";) block += line + '\n';
    const Words about = split(fence, ' ');
    if (fence == "```sh") script += block;
    if (about.size() == 2) script += fmt::format("cat >{} <<'END'\n{}END\n", about[1], block);
  }
  return script;
}

TEST_CASE("the tutorial leads from an empty folder to a comparison") {
  const Scratch folder;
  const std::string printed =
      Installation().run(script_of(ONMF_SOURCE_DIR "/docs/writing-plugins.md"), folder.path());
  check_mentions(printed, {"my_solver:inner=10", "my_solver passes", "halving.so passes"});
  check_mentions(folder.read("comparison/results.csv"), {"my_solver", "pg_bcd"});
  check_mentions(folder.read("driven/run.json"), {"pg_bcd", "halving"});
}

}  // namespace
}  // namespace onmf::test

// The commands that `onmf-host new` prints build, check and run its project.
#include "fixtures.hpp"

namespace onmf::test {
namespace {

TEST_CASE("every kind in both languages, from an installation") {
  const Installation installed;
  for (const std::string language : {"c", "c++"}) {
    for (const std::string kind : {"solver", "step", "stop", "init"}) {
      const Scratch folder;
      const std::string printed = installed.run(
          join({"onmf-host new", kind, "mine --language", language}, " "), folder.path());
      check_mentions(printed, {"\n  onmf-host check mine/build/mine.so\n"});
      // Plain C must not need a C++ compiler.
      const std::string compilers = language == "c" ? "export CXX=false\n" : "";
      check_mentions(installed.run(compilers + next_commands(printed), folder.path()),
                     {"mine.so passes", "\nInfeasibility "});
    }
  }
}

TEST_CASE("from a build tree, with names and folders that mean something to CMake or the shell") {
  for (const auto& [name, output] :
       {std::pair{"all", "it's a folder & (more)"}, {"m", "-dash,comma"}, {"0", "größe"}}) {
    const Scratch folder;
    const std::string printed = output_of(
        {host_path(), "new", "step", name, "--language", "c", std::string("--output=") + output},
        folder.path());
    check_mentions(output_of({"sh", "-euc", next_commands(printed)}, folder.path()),
                   {".so passes"});
    CHECK(fs::exists(folder.path(output) + "/build/" + name + ".so"));
  }
}

}  // namespace
}  // namespace onmf::test

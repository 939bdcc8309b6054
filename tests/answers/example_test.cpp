// The worked example does what its page shows.
#include <filesystem>
#include <fstream>

#include "support/errors.hpp"
#include "support/process.hpp"

namespace onmf::test {
namespace {

TEST_CASE("each command of docs/example.md prints the lines below it") {
  const Scratch folder;
  std::filesystem::copy(DOCS "/example", folder.path());
  const std::string programs = std::filesystem::path(host_path()).parent_path();
  std::ifstream page(DOCS "/example.md");
  std::string printed;
  int commands = 0;
  bool in_session = false;
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with("```")) {
      in_session = line == "```console";
    } else if (in_session && line.starts_with("$ ")) {
      const Finished run =
          Process({"sh", "-c", "PATH=$0:$PATH; exec 2>&1; " + line.substr(2), programs},
                  folder.path())
              .wait();
      INFO(line, ": ", run.out);
      REQUIRE(run.status == 0);
      printed = '\n' + run.out;
      ++commands;
    } else if (in_session && line != "…") {
      check_mentions(printed, {'\n' + line + '\n'});
    }
  }
  CHECK(commands >= 5);
}

}  // namespace
}  // namespace onmf::test

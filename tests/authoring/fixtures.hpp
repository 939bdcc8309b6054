// What the tests of writing and installing plugins share.
#pragma once

#include <filesystem>
#include <string>

#include "support/errors.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace onmf::test {

namespace fs = std::filesystem;

/// The library of one of the plugins in broken/.
inline std::string broken(const std::string& fault) {
  return ONMF_BINARY_DIR "/tests/authoring/broken/" + fault + ".so";
}

/// The standard output of a command that must succeed.
inline std::string output_of(const Words& command, const std::string& folder = "") {
  const Finished finished = Process(command, folder).wait();
  INFO(join(command, " "), "\n", finished.out, finished.err);
  REQUIRE(finished.status == 0);
  return finished.out;
}

/// The indented lines of what `new` printed, as a script.
inline std::string next_commands(const std::string& printed) {
  std::string script;
  for (const std::string& line : split(printed, '\n')) {
    if (line.starts_with("  ")) script += line + '\n';
  }
  return script;
}

/// This build, installed and then moved, so that no path written at installation can help.
class Installation {
 public:
  Installation() {
    output_of({"cmake", "--install", ONMF_BINARY_DIR, "--prefix", scratch_.path("first")});
    fs::rename(scratch_.path("first"), path(""));
  }

  std::string path(const std::string& name) const { return scratch_.path("moved/" + name); }

  /// Runs a script in `folder`, with this installation's host and pkg-config files to hand.
  std::string run(const std::string& script, const std::string& folder) const {
    return output_of({"bash", "-euc",
                      R"(export PATH="$0/bin:$PATH" PKG_CONFIG_PATH="$0/lib/pkgconfig";)" + script,
                      scratch_.path("moved")},
                     folder);
  }

 private:
  Scratch scratch_;
};

}  // namespace onmf::test

// Commands that are printed for the user to run.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace onmf::host {

/// A line that a POSIX shell reads as exactly these words.
std::string shell_line(const std::vector<std::string>& words);

/// The file that the shell would run for this name, or an empty path.
std::filesystem::path find_program(const std::string& name);

/// How to call this very host: by its name if PATH leads to it, or else by its path.
std::string host_invocation();

}  // namespace onmf::host

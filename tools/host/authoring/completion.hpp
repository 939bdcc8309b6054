#pragma once

#include <string>
#include <vector>

namespace onmf::host {

/// What may stand for the last of the words typed so far, for packaging/onmf-host.bash. The first
/// line is `files`, `folders` or `words`: which paths fit too. Each further line is one word.
std::string completions(std::vector<std::string> typed);

}  // namespace onmf::host

#pragma once

#include <string>
#include <vector>

#include "input/stream/source.hpp"

namespace onmf::input {

/// Removes the layers of gzip and bzip2 that `source` has, and returns their names. A layer that is
/// cut off or damaged throws when the reading gets there, so read to the end.
std::vector<std::string> decompress(Source& source);

}  // namespace onmf::input

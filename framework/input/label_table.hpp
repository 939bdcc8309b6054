// Classes in a text file: one on each line, or each beside the name of its item.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/buffer.hpp"

namespace onmf::input {

/// `count` tells whether the first line is a header. The caller checks the size of the result.
std::vector<std::string> parse_labels(std::string_view text, Index count,
                                      const std::vector<std::string>& names);

}  // namespace onmf::input

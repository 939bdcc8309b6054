// The frames around the variables of a MAT-file, which show its version and whether it is whole.
#pragma once

#include <string>
#include <string_view>

namespace onmf::input {

bool is_mat(std::string_view start);

/// Refuses a file that ends inside a variable. matio takes some of those for shorter files.
void require_whole_mat(const std::string& path);

}  // namespace onmf::input

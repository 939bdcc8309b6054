#pragma once

#include <string_view>

namespace onmf::input {

/// Refuses a file that begins like a format which is not read, and says how to export its matrix.
void refuse_foreign_format(std::string_view start);

}  // namespace onmf::input

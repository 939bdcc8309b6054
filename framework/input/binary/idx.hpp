// IDX, the format of MNIST: two zero bytes, a type, a count of dimensions, their sizes, the data.
#pragma once

#include <memory>

#include "input/binary/array.hpp"
#include "input/stream/source.hpp"

namespace onmf::input {

bool is_idx(std::string_view start);

/// Each image becomes one row.
Array open_idx(std::shared_ptr<Source> source);

}  // namespace onmf::input

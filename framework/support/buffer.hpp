#pragma once

#include <boost/align/aligned_allocator.hpp>

#include <cstdint>
#include <vector>

namespace onmf {

/// Every size, offset and position. Signed, so that a difference cannot wrap.
using Index = std::int64_t;

/// An array that starts on a cache line, for the vector kernels.
template <class T>
using Buffer = std::vector<T, boost::alignment::aligned_allocator<T, 64>>;

}  // namespace onmf

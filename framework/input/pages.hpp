// Memory for large arrays. The first write to each page is a good part of the time to read a file.
#pragma once

#include <memory_resource>

#include "support/buffer.hpp"
#include "support/machine.hpp"

namespace onmf::input {

template <class T>
void reserve_large(Buffer<T>& buffer, std::size_t count) {
  buffer.reserve(count);
  prefer_huge_pages(buffer.data(), buffer.capacity() * sizeof(T));
}

/// Memory that goes back to the system when it is freed, which malloc does not promise.
std::pmr::memory_resource* system_pages();

}  // namespace onmf::input

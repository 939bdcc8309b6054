#pragma once

#include <cstdint>
#include <new>
#include <onmf/kit/memory.hpp>
#include <vector>

namespace onmf {

/// Every size, offset and position. Signed, so that a difference cannot wrap.
using Index = std::int64_t;

template <class T>
struct BufferAllocator {
  using value_type = T;

  BufferAllocator() = default;
  template <class Other>
  BufferAllocator(const BufferAllocator<Other>&) {}

  T* allocate(std::size_t count) {
    void* const memory = kit::detail::allocate(count * sizeof(T), 64);
    if (memory == nullptr) throw std::bad_alloc();
    return static_cast<T*>(memory);
  }
  void deallocate(T* memory, std::size_t) { std::free(memory); }
  bool operator==(const BufferAllocator&) const = default;
};

/// An array that starts on a cache line, for the vector kernels, and lies in huge pages if large.
template <class T>
using Buffer = std::vector<T, BufferAllocator<T>>;

}  // namespace onmf

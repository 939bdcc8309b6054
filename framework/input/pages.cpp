#include "input/pages.hpp"

#include <sys/mman.h>

#include <memory>
#include <new>
#include <onmf/kit/memory.hpp>

namespace onmf::input {
namespace {

class SystemPages : public std::pmr::memory_resource {
  void* do_allocate(std::size_t bytes, std::size_t) override {
    void* const pages =
        mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED) throw std::bad_alloc();
    kit::detail::prefer_huge_pages(pages, bytes);
    return pages;
  }
  void do_deallocate(void* pages, std::size_t bytes, std::size_t) override { munmap(pages, bytes); }
  bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }
};

}  // namespace

std::pmr::memory_resource* system_pages() {
  static SystemPages pages;
  return &pages;
}

}  // namespace onmf::input

#pragma once

#include <memory_resource>

namespace onmf::input {

/// Memory that goes back to the system when it is freed, which malloc does not promise.
std::pmr::memory_resource* system_pages();

}  // namespace onmf::input

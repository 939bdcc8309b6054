#pragma once

#include <atomic>

namespace onmf::host {

/// From now on, SIGINT and SIGTERM only set the returned number, so that the work in hand can be
/// reported and saved. One more, over a second later, ends the process at once.
const std::atomic<int>& catch_interruptions();

}  // namespace onmf::host

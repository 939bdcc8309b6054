// How a caller follows a run, and stops it.
#pragma once

#include <atomic>
#include <functional>

#include "run/result.hpp"

namespace onmf {

struct Watch {
  bool trace = false;

  /// Looked at between iterations. Not 0 ends the run, with the result so far.
  const std::atomic<int>* signal = nullptr;

  /// Called between iterations, once `progress_interval` seconds have passed since the last call.
  std::function<void(Index start, const TracePoint& now)> progress;
  double progress_interval = 0.2;

  /// Asked between iterations. If it says yes in any process, each calls `checkpoint` with the
  /// result that an interruption would give.
  std::function<bool()> checkpoint_is_due;
  std::function<void(Result so_far)> checkpoint;
};

}  // namespace onmf

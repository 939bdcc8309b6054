#pragma once

#include <atomic>
#include <functional>
#include <optional>

#include "compare/journal.hpp"

namespace onmf::compare {

struct Progress {
  std::size_t finished = 0;
  std::optional<double> seconds_left;
  std::size_t latest_trial = 0;  ///< The last one to be started.
};

/// Runs each trial that the journal lacks, and adds it there as it ends. Once `signal` is not 0,
/// drops the runs in hand and returns. `show` is called several times a second.
void run_trials(Plan& plan, Journal& journal, const std::atomic<int>& signal,
                const std::function<void(const Progress&)>& show);

}  // namespace onmf::compare

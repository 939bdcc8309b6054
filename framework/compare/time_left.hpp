#pragma once

#include <optional>
#include <vector>

#include "compare/plan.hpp"

namespace onmf::compare {

/// Expects each contender to go on at the pace, in seconds per unit of work, that it has shown.
class TimeLeft {
 public:
  explicit TimeLeft(const Plan& plan);

  void note_finished(std::size_t trial, double seconds);

  /// Empty until a run has finished.
  std::optional<double> seconds() const;

 private:
  struct Pace {
    double seconds = 0;
    double work_done = 0;
    double work_left = 0;
  };

  double work_of(const Trial& trial) const;

  const Plan& plan_;
  std::vector<Pace> paces_;
};

}  // namespace onmf::compare

#include "compare/time_left.hpp"

#include <algorithm>

namespace onmf::compare {

TimeLeft::TimeLeft(const Plan& plan) : plan_(plan), paces_(plan.contenders.size()) {
  for (const Trial& trial : plan.trials) paces_[trial.contender].work_left += work_of(trial);
}

/// An iteration has a cost even on the smallest matrix.
double TimeLeft::work_of(const Trial& trial) const {
  return 2e4 + plan_.work_of(trial);
}

void TimeLeft::note_finished(std::size_t trial, double seconds) {
  const double work = work_of(plan_.trials[trial]);
  Pace& pace = paces_[plan_.trials[trial].contender];
  pace.seconds += seconds;
  pace.work_done += work;
  pace.work_left -= work;
}

std::optional<double> TimeLeft::seconds() const {
  Pace all;
  for (const Pace& pace : paces_) {
    all.seconds += pace.seconds;
    all.work_done += pace.work_done;
  }
  if (all.work_done == 0) return std::nullopt;
  double left = 0;
  for (const Pace& pace : paces_) {
    const Pace& known = pace.work_done > 0 ? pace : all;
    left += pace.work_left * known.seconds / known.work_done;
  }
  return std::max(0.0, left / plan_.study.jobs);
}

}  // namespace onmf::compare

#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "run/meter.hpp"
#include "run/method.hpp"
#include "run/services.hpp"
#include "run/watch.hpp"
#include "support/error.hpp"
#include "support/stopwatch.hpp"

namespace onmf {

/// One start, from its first factors to its end. The loop is the host's, so every solver gets every
/// criterion, the trace and interruption, and its clock runs only while it works.
class Loop {
 public:
  /// `result` holds which start this is, and gets its iterations, time and trace as they come, so
  /// that they outlive a failure.
  Loop(Workspace& workspace, const Method& method, const Watch& watch, double earlier_seconds,
       Result& result);

  /// Runs the initialiser, or takes the given factors.
  void begin(const Factors* given);

  /// Iterates, and leaves the factors in the workspace. Throws a RunError if the start breaks down.
  /// `checkpoint` is called between iterations, when the watch says that one is due.
  Ending solve(const std::function<void()>& checkpoint);

  Meter& meter() { return meter_; }

 private:
  template <class Call>
  void on_the_clock(Services& services, Call call);

  RandomStream random_for(Kind kind) const;
  Ending iterate(const std::function<void()>& checkpoint);
  void observe(const std::function<void()>& checkpoint);
  std::optional<Ending> verdict();
  /// Zero factors count only once the solver has `moved` them there.
  void require_no_breakdown(bool moved);
  RunError breakdown(std::string_view how) const;
  TracePoint now() { return {result_.iterations, result_.seconds, meter_.report()}; }

  Workspace& workspace_;
  const Method& method_;
  const Watch& watch_;
  double earlier_seconds_;
  Result& result_;
  Meter meter_;
  std::deque<Instance> criteria_;
  Stopwatch since_progress_;
  int signal_ = 0;  ///< That any process had caught, when they last conferred.
};

}  // namespace onmf

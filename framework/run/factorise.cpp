#include "run/factorise.hpp"

#include <cmath>
#include <utility>

#include "compute/denormals.hpp"
#include "run/loop.hpp"
#include "support/error.hpp"
#include "support/machine.hpp"

namespace onmf {
namespace {

/// Starts that differ by rounding alone go to the earlier one, whatever the threads and the units.
bool is_better(double objective, double best, const Problem& problem) {
  return objective < best - 1e-13 * problem.squared_norm;
}

}  // namespace

Result factorise(const Problem& problem, const Method& method, ThreadPool& pool, const Watch& watch,
                 std::optional<Factors> start, double earlier_seconds) {
  const Stopwatch wall;
  keep_freed_memory();
  if (start) start = problem.from_user(std::move(*start));
  Workspace workspace(problem, pool);
  Result kept;
  double seconds = 0;
  Index iterations = 0;
  Index made = 0;

  for (bool ended = false; !ended && made < method.restarts; ++made) {
    const FlushDenormals flush;
    Result result{.start = made};
    Loop loop(workspace, method, watch, earlier_seconds + seconds, result);
    try {
      loop.begin(start ? &*start : nullptr);
      result.ending = loop.solve();
    } catch (const RunError& error) {
      result.ending = {Status::failed, "error", error.what(), true};
    }
    seconds += result.seconds;
    iterations += result.iterations;
    ended = result.ending.ends_run;

    if (result.ending.status == Status::failed) {
      kept = std::move(result);
    } else if (is_better(loop.meter().objective(), workspace.objective_to_beat, problem)) {
      workspace.objective_to_beat = loop.meter().objective();
      result.measures = loop.meter().final_report();
      kept = std::move(result);
      kept.factors = workspace.factors;
    } else if (ended) {
      kept.ending = result.ending;
    }
  }

  kept.factors = problem.to_user(std::move(kept.factors));
  kept.starts_made = made;
  kept.total_iterations = iterations;
  kept.seconds = seconds;
  kept.measuring_seconds = wall.seconds() - seconds;
  return kept;
}

}  // namespace onmf

#include "run/weight_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace onmf {
namespace {

constexpr Index most_weights = 24;

/// The search goes no further than these multiples of its first weight.
constexpr double lowest_share = 1e-6;
constexpr double highest_share = 1e9;

/// It ends at an infeasibility between this share of the limit and the limit.
constexpr double close_enough = 0.99;

struct Probe {
  double weight = 0;  ///< 0 until there is one.
  double infeasibility = 0;
};

/// Proposes weights, from the nearest on each side of the limit so far.
class Bracket {
 public:
  Bracket(double first_weight, double limit) : first_(first_weight), limit_(limit) {}

  std::optional<double> next(Probe last) {
    (last.infeasibility <= limit_ ? met_ : missed_) = last;
    if (met_.infeasibility >= close_enough * limit_) return std::nullopt;
    const double aim = (1 + close_enough) / 2 * limit_;
    if (met_.weight > 0 && missed_.weight > 0) {
      if (met_.weight < 1.005 * missed_.weight) return std::nullopt;
      // Infeasibility is nearly a power of the weight, so interpolate the logarithms.
      const double share = std::log(missed_.infeasibility / aim) /
                           std::log(missed_.infeasibility / met_.infeasibility);
      return missed_.weight * std::pow(met_.weight / missed_.weight, std::clamp(share, 0.1, 0.9));
    }
    // It falls at best as 1/weight. Long strides would leave the warm start behind.
    const double ratio = last.infeasibility / aim;
    const double weight =
        last.weight * (ratio < 1 ? std::clamp(ratio, 0.2, 0.7) : std::clamp(ratio, 1.5, 10.0));
    if (weight < lowest_share * first_ || weight > highest_share * first_) return std::nullopt;
    return weight;
  }

 private:
  double first_;
  double limit_;
  Probe met_;
  Probe missed_;
};

bool is_better(const Measures& next, const Measures& best, double limit) {
  if (*best.infeasibility > limit) return *next.infeasibility < *best.infeasibility;
  return *next.infeasibility <= limit && next.relative_error < best.relative_error;
}

/// Makes `later` read as the continuation of `earlier`, whose factors it began with. Both get
/// the totals so far, as either may be kept.
void chain(Result& earlier, Result& later) {
  const double seconds = earlier.trace.empty() ? 0 : earlier.trace.back().seconds;
  std::vector<TracePoint> trace = earlier.trace;
  for (const TracePoint& point : later.trace) {
    if (point.iteration == 0) continue;
    trace.push_back(
        {earlier.iterations + point.iteration, seconds + point.seconds, point.measures});
  }
  later.trace = std::move(trace);
  later.iterations += earlier.iterations;
  later.total_iterations = earlier.total_iterations += later.total_iterations;
  later.seconds = earlier.seconds += later.seconds;
  later.measuring_seconds = earlier.measuring_seconds += later.measuring_seconds;
  later.traffic.exchanges = earlier.traffic.exchanges += later.traffic.exchanges;
  later.traffic.bytes = earlier.traffic.bytes += later.traffic.bytes;
  later.starts_made = earlier.starts_made;
  later.start = earlier.start;
  later.lifted_zeros = earlier.lifted_zeros;
}

void set_weight(Problem& problem, double weight) {
  problem.beta = weight;
  if (problem.orthogonal_h) problem.alpha = weight;
}

}  // namespace

Result search_weight(Problem& problem, const Method& method, double limit, ThreadPool& pool,
                     const Watch& watch, std::optional<Factors> start) {
  Result best = factorise(problem, method, pool, watch, std::move(start));
  WeightSearch search{.limit = limit, .weights_tried = 1};
  Method going_on = method;
  going_on.restarts = 1;
  Bracket bracket(problem.beta, limit);
  double best_weight = problem.beta;
  Ending last = best.ending;
  double infeasibility = best.measures ? *best.measures->infeasibility : 0;

  for (; !last.ends_run && search.weights_tried < most_weights; ++search.weights_tried) {
    const bool exact = infeasibility <= limit && best.measures->relative_error < 1e-9;
    const std::optional<double> weight = bracket.next({problem.beta, infeasibility});
    if (exact || !weight) break;
    set_weight(problem, *weight);
    Result next = factorise(problem, going_on, pool, watch, best.factors, best.seconds);
    chain(best, next);
    last = next.ending;
    if (next.measures) infeasibility = *next.measures->infeasibility;
    if (!next.measures || is_better(*next.measures, *best.measures, limit)) {
      best = std::move(next);
      best_weight = *weight;
    }
  }

  set_weight(problem, best_weight);
  search.met = best.measures && *best.measures->infeasibility <= limit;
  if (last.ends_run) {
    best.ending = last;
  } else if (!search.met) {
    best.ending = {Status::budget, "max_infeasibility",
                   fmt::format("none of {} weights brought the infeasibility to {:g}",
                               search.weights_tried, limit)};
  }
  best.weight_search = search;
  return best;
}

}  // namespace onmf

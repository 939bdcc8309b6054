// Who did best. Error can be bought with infeasibility, so the two are judged together.
#pragma once

#include <optional>
#include <vector>

#include "compare/outcome.hpp"

namespace onmf::compare {

/// Differences below what the tables show decide nothing.
inline constexpr int error_decimals = 5;
inline constexpr int infeasibility_decimals = 4;

struct Spread {
  /// Quantiles by linear interpolation. Empty without values.
  static std::optional<Spread> of(std::vector<double> values);

  double lower_quartile = 0;
  double median = 0;
  double upper_quartile = 0;
};

/// One contender over the seeds of one contest, or over all contests. Failed runs are only counted.
struct Standing {
  std::size_t contender = 0;
  Index runs = 0;
  Index failed = 0;
  Index converged = 0;
  Spread error;
  Spread seconds;
  Spread iterations;
  std::optional<Spread> infeasibility;
  std::optional<Spread> accuracy;
  std::optional<double> stability;
  bool feasible = false;  ///< Its median infeasibility is within the limit.
  double mean_place = 0;  ///< Over all contests, as are the next two.
  Index wins = 0;
  Index contests = 0;

  bool has_results() const { return failed < runs; }
};

struct Standings {
  /// In a contest, those that never failed come first, and among them the feasible ones. Then the
  /// lower median error decides, then infeasibility, then time. Overall, the mean place decides.
  Standings(const Schedule& schedule, const Outcomes& outcomes);

  std::vector<std::vector<Standing>> by_contest;  ///< Best first. Without those that have not run.
  std::vector<Standing> overall;
};

}  // namespace onmf::compare

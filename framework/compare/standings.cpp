#include "compare/standings.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "compare/stability.hpp"

namespace onmf::compare {
namespace {

using Runs = std::vector<const Outcome*>;
using RunsByContender = std::map<std::size_t, Runs>;

template <class Measure>
std::optional<Spread> spread_in(const Runs& runs, Measure measure) {
  std::vector<double> values;
  for (const Outcome* run : runs) {
    if (const std::optional<double> value = measure(*run)) values.push_back(*value);
  }
  return Spread::of(std::move(values));
}

Runs without_failures(Runs runs) {
  std::erase_if(runs, [](const Outcome* run) { return run->failed; });
  return runs;
}

Standing standing_of(std::size_t contender, const Runs& all, double limit) {
  const Runs runs = without_failures(all);
  const auto always = [&](auto measure) { return spread_in(runs, measure).value_or(Spread()); };
  Standing standing{.contender = contender,
                    .runs = std::ssize(all),
                    .failed = std::ssize(all) - std::ssize(runs),
                    .converged = std::count_if(runs.begin(), runs.end(),
                                               [](const auto* run) { return run->converged; }),
                    .error = always([](const Outcome& run) { return run.measures.relative_error; }),
                    .seconds = always([](const Outcome& run) { return run.seconds; }),
                    .iterations = always([](const Outcome& run) { return run.iterations; }),
                    .infeasibility = spread_in(
                        runs, [](const Outcome& run) { return run.measures.infeasibility; }),
                    .accuracy = spread_in(runs, [](const Outcome& run) { return run.accuracy; })};
  standing.feasible = !runs.empty() && standing.infeasibility.value_or(Spread()).median <= limit;
  return standing;
}

auto merit_of(const Standing& standing) {
  const auto shown = [](double value, int decimals) {
    return std::round(value * std::pow(10.0, decimals));
  };
  return std::tuple(!standing.has_results(), standing.mean_place, standing.failed > 0,
                    !standing.feasible, shown(standing.error.median, error_decimals),
                    shown(standing.infeasibility.value_or(Spread()).median, infeasibility_decimals),
                    standing.seconds.median);
}

void rank(std::vector<Standing>& standings) {
  std::stable_sort(standings.begin(), standings.end(),
                   [](const Standing& a, const Standing& b) { return merit_of(a) < merit_of(b); });
}

void add_places(Standing& total, const std::vector<std::vector<Standing>>& by_contest) {
  double places = 0;
  for (const std::vector<Standing>& contest : by_contest) {
    for (std::size_t k = 0; k < contest.size(); ++k) {
      if (contest[k].contender != total.contender) continue;
      places += static_cast<double>(k + 1);
      total.wins += k == 0 && contest[k].has_results() ? 1 : 0;
      ++total.contests;
    }
  }
  total.mean_place = places / static_cast<double>(total.contests);
}

}  // namespace

std::optional<Spread> Spread::of(std::vector<double> values) {
  if (values.empty()) return std::nullopt;
  std::sort(values.begin(), values.end());
  const auto quantile = [&](double share) {
    const double position = share * static_cast<double>(values.size() - 1);
    const auto below = static_cast<std::size_t>(position);
    return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)],
                     position - static_cast<double>(below));
  };
  return Spread{quantile(0.25), quantile(0.5), quantile(0.75)};
}

Standings::Standings(const Schedule& schedule, const Outcomes& outcomes) {
  std::vector<RunsByContender> in_contest(schedule.contests.size());
  RunsByContender in_all;
  for (const auto& outcome : outcomes) {
    if (!outcome) continue;
    const Trial& trial = schedule.trials[outcome->trial];
    in_contest[trial.contest][trial.contender].push_back(&*outcome);
    in_all[trial.contender].push_back(&*outcome);
  }
  for (const RunsByContender& field : in_contest) {
    std::vector<Standing>& contest = by_contest.emplace_back();
    for (const auto& [contender, runs] : field) {
      contest.push_back(standing_of(contender, runs, schedule.feasible_limit));
      contest.back().stability = stability_of(without_failures(runs));
    }
    rank(contest);
  }
  for (const auto& [contender, runs] : in_all)
    add_places(overall.emplace_back(standing_of(contender, runs, schedule.feasible_limit)),
               by_contest);
  rank(overall);
}

}  // namespace onmf::compare

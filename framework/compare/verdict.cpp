#include "compare/verdict.hpp"

#include <nlohmann/json.hpp>

#include "compare/finding.hpp"
#include "results/record.hpp"

namespace onmf::compare {
namespace {

Json json_of(const std::optional<Spread>& spread) {
  if (!spread) return nullptr;
  return {{"lower_quartile", spread->lower_quartile},
          {"median", spread->median},
          {"upper_quartile", spread->upper_quartile}};
}

Json json_of(const Plan& plan, const std::vector<Standing>& standings) {
  Json ranking = Json::array();
  for (const Standing& standing : standings) {
    const auto measured = [&](const Spread& spread) {
      return json_of(standing.has_results() ? std::optional(spread) : std::nullopt);
    };
    Json& row = ranking.emplace_back();
    row["contender"] = plan.contenders[standing.contender].label;
    row["runs"] = standing.runs;
    row["failed"] = standing.failed;
    row["converged"] = standing.converged;
    row["feasible"] = standing.feasible;
    row["relative_error"] = measured(standing.error);
    row["infeasibility"] = json_of(standing.infeasibility);
    row["seconds"] = measured(standing.seconds);
    row["iterations"] = measured(standing.iterations);
    row["accuracy"] = json_of(standing.accuracy);
    if (standing.contests == 0) {
      row["stability"] = standing.stability ? Json(*standing.stability) : Json();
    } else {
      row["mean_place"] = standing.mean_place;
      row["wins"] = standing.wins;
    }
  }
  return ranking;
}

}  // namespace

Verdict::Verdict(const Plan& planned, const Outcomes& finished, double feasible_limit)
    : plan(planned),
      outcomes(finished),
      standings(plan, outcomes, feasible_limit),
      finding(finding_of(plan, standings)),
      notes(notes_of(plan, outcomes)) {}

std::string Verdict::json() const {
  Json all{{"format", result_format},
           {"version", version()},
           {"finding", finding},
           {"notes", notes},
           {"planned_runs", plan.trials.size()},
           {"jobs", plan.study.jobs},
           {"threads", plan.study.threads},
           {"overall", json_of(plan, standings.overall)},
           {"contests", Json::array()},
           {"runs", Json::array()}};
  for (std::size_t k = 0; k < plan.contests.size(); ++k) {
    const DatasetInfo& data = plan.info_of(plan.contests[k]);
    all["contests"].push_back({{"dataset", data.name},
                               {"checksum", data.checksum},
                               {"rank", plan.contests[k].rank},
                               {"ranking", json_of(plan, standings.by_contest[k])}});
  }
  for (const auto& outcome : outcomes) {
    if (outcome) all["runs"].push_back(Json::parse(outcome->record));
  }
  return json_text(all);
}

}  // namespace onmf::compare

#include "compare/verdict.hpp"

#include "compare/finding.hpp"
#include "compare/json.hpp"

namespace onmf::compare {
namespace {

Json json_of(const std::optional<Spread>& spread) {
  if (!spread) return nullptr;
  return {{"lower_quartile", spread->lower_quartile},
          {"median", spread->median},
          {"upper_quartile", spread->upper_quartile}};
}

Json json_of(const Schedule& schedule, const std::vector<Standing>& standings) {
  Json ranking = Json::array();
  for (const Standing& standing : standings) {
    const auto measured = [&](const Spread& spread) {
      return json_of(standing.has_results() ? std::optional(spread) : std::nullopt);
    };
    Json& row = ranking.emplace_back();
    row["contender"] = schedule.contenders[standing.contender].label;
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
      row["stability"] = or_null(standing.stability);
    } else {
      row["mean_place"] = standing.mean_place;
      row["wins"] = standing.wins;
    }
  }
  return ranking;
}

}  // namespace

Verdict::Verdict(const Schedule& planned, const Outcomes& finished)
    : schedule(planned),
      outcomes(finished),
      standings(schedule, outcomes),
      finding(finding_of(schedule, standings)),
      notes(notes_of(schedule, outcomes)) {}

std::string Verdict::json() const {
  Json all{{"format", result_format},
           {"version", schedule.version},
           {"finding", finding},
           {"notes", notes},
           {"planned_runs", schedule.trials.size()},
           {"jobs", schedule.jobs},
           {"threads", schedule.threads},
           {"overall", json_of(schedule, standings.overall)},
           {"contests", Json::array()},
           {"runs", Json::array()}};
  for (std::size_t k = 0; k < schedule.contests.size(); ++k) {
    const Schedule::Data& data = schedule.data_of(schedule.contests[k]);
    all["contests"].push_back({{"dataset", data.name},
                               {"checksum", data.checksum},
                               {"rank", schedule.contests[k].rank},
                               {"ranking", json_of(schedule, standings.by_contest[k])}});
  }
  for (const auto& outcome : outcomes) {
    if (outcome) all["runs"].push_back(Json::parse(outcome->record));
  }
  return json_text(all);
}

}  // namespace onmf::compare

#include "compare/settings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"

namespace onmf::compare {
namespace {

std::string specs_of(const std::vector<PluginChoice>& choices, std::string_view separator) {
  std::vector<std::string> specs;
  specs.reserve(choices.size());
  for (const PluginChoice& choice : choices) specs.push_back(choice.spec());
  return join(specs, separator);
}

Table data_table(const Plan& plan) {
  Table table{"Data",
              {{"name", false},
               {"size"},
               {"nonzeros"},
               {"prepared", false},
               {"orthogonal", false},
               {"scale", false},
               {"checksum", false}}};
  for (std::size_t k = 0; k < plan.contests.size(); ++k) {
    const Contest& contest = plan.contests[k];
    if (k > 0 && plan.contests[k - 1].data == contest.data) continue;
    const DatasetInfo& data = plan.info_of(contest);
    std::vector<std::string> steps;
    if (data.transposed) steps.emplace_back("transposed");
    for (const Weighting& weighting : data.weightings) steps.push_back(weighting.name());
    table.rows.push_back(
        {data.name, fmt::format("{} × {}", format_count(data.rows), format_count(data.columns)),
         format_count(data.nonzeros), join(steps), name_of(contest.mode),
         contest.scaled ? "auto" : "none", data.checksum});
  }
  return table;
}

Table method_table(const Plan& plan) {
  Table table{"Methods",
              {{"name", false}, {"--plugin", false}, {"--step", false}, {"--stop", false}}};
  for (const Contender& contender : plan.contenders) {
    const Method& method = contender.method;
    const std::vector<std::string> row{contender.family, method.solver.spec(),
                                       method.step_rule ? method.step_rule->spec() : "",
                                       specs_of(method.criteria, " or ")};
    if (std::find(table.rows.begin(), table.rows.end(), row) == table.rows.end())
      table.rows.push_back(row);
  }
  return table;
}

Table start_table(const Plan& plan) {
  Table table{"Starts, the same for every contender",
              {{"--seed", false}, {"--init", false}, {"--restarts", false}}};
  std::uint64_t first = 0;
  for (const Start& start : plan.starts) {
    const std::string initialisers = specs_of(start.initialisers, ", then ");
    if (!table.rows.empty() && table.rows.back()[1] == initialisers) {
      table.rows.back()[0] = fmt::format("{} to {}", first, start.seed);
      continue;
    }
    first = start.seed;
    table.rows.push_back({std::to_string(first), initialisers,
                          plan.study.restarts ? std::to_string(*plan.study.restarts) : ""});
  }
  return table;
}

}  // namespace

std::vector<Table> setting_tables(const Plan& plan) {
  std::vector<Table> tables{data_table(plan), method_table(plan), start_table(plan)};
  for (Table& table : tables) table.drop_empty_columns();
  return tables;
}

}  // namespace onmf::compare

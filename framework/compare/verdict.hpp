#pragma once

#include <string>
#include <vector>

#include "compare/standings.hpp"
#include "compare/table.hpp"

namespace onmf::compare {

/// All that is said of a comparison, on the terminal, as JSON, or in the report.
struct Verdict {
  Verdict(const Plan& planned, const Outcomes& finished, double feasible_limit);

  /// One JSON object, with every run's record.
  std::string json() const;

  const Plan& plan;
  const Outcomes& outcomes;
  Standings standings;
  std::vector<std::string> finding;
  std::vector<std::string> notes;
  std::vector<Table> appendix;  ///< Further tables, from the caller.
};

}  // namespace onmf::compare

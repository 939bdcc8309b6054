#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "results/scores.hpp"
#include "run/method.hpp"
#include "run/problem.hpp"
#include "run/result.hpp"

namespace onmf {

/// Options of onmf-host as names, without their dashes, and values. A name may repeat.
using OptionList = std::vector<std::pair<std::string, std::string>>;

/// A finished run, with all that is reported about it. Making one is collective, and only the
/// leader's has the lists of all items.
struct Run {
  Run(const DatasetInfo& data_info, const Problem& posed, const Method& used, int thread_count,
      Result outcome);

  const DatasetInfo& data;
  const Problem& problem;
  const Method& method;
  int threads;
  Result result;
  std::vector<Index> clusters;    ///< Empty if the run failed.
  std::vector<double> strengths;  ///< Each item's entry in its cluster's factor.
  bool exactly_orthogonal = false;
  std::optional<Scores> scores;  ///< If the clustered items have labels.
  std::vector<std::string> warnings;
  OptionList source_options;  ///< Those that say where the data and the start came from.
};

}  // namespace onmf

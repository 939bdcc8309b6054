// New items under a saved run.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "matrix/factors.hpp"
#include "results/name_match.hpp"
#include "results/scores.hpp"
#include "results/transform/model.hpp"

namespace onmf {

struct Placement {
  DatasetInfo data;
  bool by_name = false;
  NameMatch match{0};  ///< Of the data's features with the model's.
  Factors factors;     ///< The new items' factor, and the model's other one.
  std::vector<Index> clusters;
  std::optional<Scores> scores;
  double relative_error = 0;  ///< Over the model's features.
  double seconds = 0;
  std::vector<std::string> warnings;
};

/// `dataset` is transposed as the run's was, and not yet weighted. Features that the model does not
/// know are left out, and those that the data lacks count as 0. Each item goes to its best
/// direction if the run was exactly orthogonal, and else gets its nonnegative least-squares
/// weights.
Placement place(Dataset dataset, const Model& model, ThreadPool& pool);

}  // namespace onmf

// A comparison as the user asked for it: what is empty takes its default.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "run/dataset.hpp"
#include "run/method.hpp"

namespace onmf::compare {

inline constexpr Index default_seeds = 3;

/// Gives the same dataset each time. No thread of its making outlives the call.
using DataLoader = std::function<Dataset()>;

struct Study {
  std::vector<DataLoader> data;
  std::vector<std::string> solvers;
  std::vector<std::string> step_rules;
  std::vector<std::string> criteria;
  std::vector<std::string> initialisers;
  std::vector<std::string> ranks;
  std::vector<double> betas;
  std::vector<double> alphas;
  std::optional<Orthogonal> orthogonal;
  std::optional<bool> scale;
  std::optional<Index> seeds;
  std::optional<Index> restarts;
  std::uint64_t first_seed = default_seed;
  int threads = 1;  ///< Of each run.
  int jobs = 1;     ///< Runs at once.
  std::optional<double> hang_seconds;
};

}  // namespace onmf::compare

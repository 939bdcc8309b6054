#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "results/saved_folder.hpp"
#include "run/dataset.hpp"

namespace onmf {

/// What a saved run says about items that it has not seen.
struct Model {
  std::string folder;
  Orthogonal mode = Orthogonal::g;
  bool exactly_orthogonal = false;
  bool transposed = false;
  std::vector<Weighting> weightings;  ///< With the idf that the run learnt.
  SavedFactor features;               ///< H; or G, where the run clustered columns.
  double relative_error = 0;          ///< On the run's own data.
};

/// A run that cannot place new items rightly is an InputError, as is a damaged or newer one.
Model read_model(const std::filesystem::path& folder, ThreadPool& pool);

}  // namespace onmf

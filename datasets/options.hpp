// How data is found, read and prepared.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "input/read.hpp"
#include "matrix/storage.hpp"
#include "matrix/weighting.hpp"
#include "run/dataset.hpp"

namespace onmf {

/// The folders in which datasets are looked for.
using DataPath = std::vector<std::filesystem::path>;

struct DataOptions {
  ReadOptions reading;  ///< For a file.
  bool transpose = false;
  std::vector<Weighting> weightings;  ///< If there are any, they replace a manifest's.
  std::optional<std::string> labels;  ///< A file, or a column or variable of the data's own file.
  std::optional<Orthogonal> mode;  ///< It says which side is clustered. Default: the dataset's own.
  Storage storage = Storage::automatic;
  std::vector<std::string> data_path;  ///< Searched before ONMF_DATA_PATH.
};

}  // namespace onmf

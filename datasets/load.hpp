// From the user's data options to a matrix that is ready to be factorised.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/read.hpp"
#include "matrix/storage.hpp"
#include "run/dataset.hpp"

namespace onmf {

struct DataSource {
  enum class Kind { file, catalogue };
  Kind kind;
  std::string name;  ///< A path, or a SPEC.
};

struct DataOptions {
  ReadOptions reading;  ///< For a file.
  bool transpose = false;
  std::vector<Weighting> weightings;
  std::optional<std::string> labels;  ///< A file, or a column or variable of the data's own file.
  bool labels_are_columns = false;    ///< After transposing; as an orthogonal H clusters columns.
  Storage storage = Storage::automatic;
};

/// Reads or generates, transposes, labels, weights and stores. Throws InputError.
Dataset load_dataset(const DataSource& source, const DataOptions& options, ThreadPool& pool);

}  // namespace onmf

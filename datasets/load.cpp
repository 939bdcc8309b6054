#include "datasets/load.hpp"

#include <filesystem>
#include <utility>

#include "datasets/catalogue.hpp"
#include "matrix/statistics.hpp"
#include "support/error.hpp"
#include "support/random.hpp"
#include "support/stopwatch.hpp"
#include "support/text.hpp"

namespace onmf {
namespace {

Dataset read_file(const std::string& path, const ReadOptions& options, ThreadPool& pool) {
  NamedMatrix file = read_matrix(path, options, pool);
  return {std::move(file.matrix),
          {.name = path,
           .format = std::move(file.format),
           .notes = std::move(file.notes),
           .row_axis = {std::move(file.row_names), std::move(file.labels)},
           .column_axis = {std::move(file.column_names), {}}}};
}

Dataset from_catalogue(const std::string& spec, ThreadPool& pool) {
  Generated generated = generate_dataset(spec, pool);
  return {std::move(generated.planted.matrix), std::move(generated.info)};
}

/// Labels inside the data's own file are read with it.
Dataset fetch(const DataSource& source, const DataOptions& options, bool labels_inside,
              ThreadPool& pool) {
  if (source.kind == DataSource::Kind::catalogue) return from_catalogue(source.name, pool);
  ReadOptions reading = options.reading;
  if (labels_inside) reading.labels = *options.labels;
  return read_file(source.name, reading, pool);
}

/// Taken before weighting, whose logarithms may differ in the last bit between platforms.
std::string checksum_of(const Matrix& matrix, const std::vector<Weighting>& weightings) {
  std::uint64_t sum = checksum(matrix);
  for (const Weighting& weighting : weightings)
    sum = mix(sum + 1 + static_cast<std::uint64_t>(weighting.kind));
  return fmt::format("{:016x}", sum);
}

}  // namespace

Dataset load_dataset(const DataSource& source, const DataOptions& options, ThreadPool& pool) {
  const Stopwatch stopwatch;
  std::error_code unreadable;
  const bool labels_inside = options.labels && source.kind == DataSource::Kind::file &&
                             !std::filesystem::exists(*options.labels, unreadable);
  Dataset dataset = fetch(source, options, labels_inside, pool);
  auto& [matrix, info] = dataset;

  info.nonzeros = count_nonzeros(matrix);
  if (info.nonzeros == 0) {
    throw InputError(
        "{}: every entry is 0, so there is nothing to factorise; check that it is the right data",
        printable(info.name));
  }
  matrix = with_storage(std::move(matrix), options.storage);
  if (options.transpose) {
    matrix = transposed(matrix);
    std::swap(info.row_axis, info.column_axis);
  }
  info.transposed = options.transpose;
  info.rows = matrix.rows();
  info.columns = matrix.columns();
  info.sparse = matrix.is_sparse();

  Axis& labelled = options.labels_are_columns ? info.column_axis : info.row_axis;
  if (options.labels && !labels_inside) {
    labelled.labels = read_labels(
        *options.labels, options.labels_are_columns ? info.columns : info.rows, labelled.names);
  } else if (labels_inside && labelled.labels.empty()) {
    throw InputError(
        "--labels {} classes the file's rows, but this run clusters its columns; add or "
        "remove --transpose, or give a file of labels",
        printable(*options.labels));
  }

  info.checksum = checksum_of(matrix, options.weightings);
  info.weightings = options.weightings;
  for (Weighting& weighting : info.weightings) weighting.apply(matrix);
  info.load_seconds = stopwatch.seconds();
  return dataset;
}

}  // namespace onmf

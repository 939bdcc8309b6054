#include "matrix/matrix.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "support/error.hpp"
#include "support/text.hpp"

namespace onmf {

void require_dimensions(Index rows, Index columns) {
  if (std::min(rows, columns) >= 0 && std::max(rows, columns) <= largest_dimension) return;
  throw InputError("a matrix cannot be {} × {}: each dimension must be between 0 and {}",
                   format_count(rows), format_count(columns), format_count(largest_dimension));
}

Matrix::Matrix(Index rows, Index columns) : rows_(rows), columns_(columns) {
  require_dimensions(rows, columns);
}

Matrix Matrix::dense(Index rows, Index columns, Buffer<double> values) {
  Matrix matrix(rows, columns);
  if (std::ssize(values) != rows * columns) throw std::logic_error("dense matrix: wrong size");
  matrix.values_ = std::move(values);
  return matrix;
}

Matrix Matrix::sparse(Index rows, Index columns, Buffer<Index> offsets,
                      Buffer<std::int32_t> indices, Buffer<double> values) {
  Matrix matrix(rows, columns);
  if (std::ssize(offsets) != rows + 1 || offsets.back() != std::ssize(values) ||
      indices.size() != values.size()) {
    throw std::logic_error("sparse matrix: the arrays do not agree");
  }
  matrix.offsets_ = std::move(offsets);
  matrix.indices_ = std::move(indices);
  matrix.values_ = std::move(values);
  return matrix;
}

double Matrix::at(Index i, Index j) const {
  if (!is_sparse()) return values_[i * columns_ + j];
  const auto end = indices_.begin() + offsets_[i + 1];
  const auto found = std::lower_bound(indices_.begin() + offsets_[i], end, j);
  return found != end && *found == j ? values_[found - indices_.begin()] : 0;
}

}  // namespace onmf

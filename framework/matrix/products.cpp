#include "matrix/products.hpp"

#include <algorithm>
#include <onmf/kit/vectorise.hpp>

#include "compute/dense_kernels.hpp"
#include "compute/sparse_kernels.hpp"

namespace onmf {
namespace {

SparseRows sparse_rows(const Matrix& matrix) {
  return {matrix.offsets().data(), matrix.indices().data(), matrix.values().data()};
}

DenseView dense_rows(const Matrix& matrix, Range rows) {
  return {matrix.values().data() + matrix.row_start(rows.begin), rows.size(), matrix.columns()};
}

double* at_least(Buffer<double>& buffer, Index size) {
  if (std::ssize(buffer) < size) buffer.resize(size);
  return buffer.data();
}

/// From one stride to another: padding is added as zeros, or dropped.
void copy_items(const double* from, Index from_stride, Range items, double* to, Index to_stride) {
  kit::vectorised([=] {
    for (Index i = items.begin; i < items.end; ++i) {
      // In groups of fixed length, which become masked moves: a call to memcpy would cost more.
      for (Index first = 0; first < to_stride; first += 8) {
#pragma omp simd
        for (Index k = first; k < first + 8; ++k) {
          const double value = k < from_stride ? from[i * from_stride + k] : 0;
          if (k < to_stride) to[i * to_stride + k] = value;
        }
      }
    }
  });
}

}  // namespace

Range balanced_rows(const Matrix& matrix, Index part, Index parts) {
  if (!matrix.is_sparse()) return slice(matrix.rows(), part, parts);
  const std::span<const Index> offsets = matrix.offsets();
  const auto row_at = [&](Index entry) {
    return std::lower_bound(offsets.begin(), offsets.end(), entry) - offsets.begin();
  };
  const Range entries = slice(matrix.stored(), part, parts);
  return {row_at(entries.begin), part + 1 == parts ? matrix.rows() : row_at(entries.end)};
}

Index Products::parts_for(Index width) const {
  // Fetching an entry costs as much as several multiply-adds, and a sparse one far more.
  const double per_entry = matrix_.is_sparse() ? 2.0 * width + 16 : width + 4.0;
  return std::min(matrix_.rows(), pool_.parts_for(per_entry * matrix_.stored()));
}

void Products::multiply(const double* x, Index width, double* out) {
  const Index parts = parts_for(width);
  if (matrix_.is_sparse()) x = pad(x, width);
  pool_.run(parts, [&](Index part) {
    const Range rows = balanced_rows(matrix_, part, parts);
    if (matrix_.is_sparse()) {
      gather_rows(sparse_rows(matrix_), rows, x, width, out);
    } else {
      product(dense_rows(matrix_, rows), {x, matrix_.columns(), width}, out + rows.begin * width);
    }
  });
}

void Products::multiply_transposed(const double* x, Index width, double* out) {
  const Index m = matrix_.rows();
  const Index n = matrix_.columns();
  Index parts = parts_for(width);
  if (!matrix_.is_sparse() && (parts == 1 || n >= m)) {
    return pool_.run(parts, [&](Index part) {
      const Range columns = slice(n, part, parts);
      transpose_product({matrix_.values().data() + columns.begin, m, columns.size(), n},
                        {x, m, width}, out + columns.begin * width);
    });
  }

  // Each part sums its own rows into a block of its own. A transposed copy of R would need no such
  // blocks, but would double the memory. A part must have enough entries to pay for its block.
  parts = std::clamp<Index>(matrix_.stored() / (2 * n), 1, parts);
  const Index stride = matrix_.is_sparse() ? padded_width(width) : width;
  if (std::ssize(scratch_) < parts) scratch_.resize(parts);
  pool_.run(parts, [&](Index part) {
    const Range rows = balanced_rows(matrix_, part, parts);
    double* const sums = at_least(scratch_[part], n * stride);
    if (matrix_.is_sparse()) {
      std::fill_n(sums, n * stride, 0.0);
      scatter_rows(sparse_rows(matrix_), rows, x, width, sums);
    } else {
      transpose_product(dense_rows(matrix_, rows), {x + rows.begin * width, rows.size(), width},
                        sums);
    }
  });
  add_partials(parts, stride, width, out);
}

const double* Products::pad(const double* x, Index width) {
  const Index n = matrix_.columns();
  const Index stride = padded_width(width);
  double* const padded = at_least(scratch_.front(), n * stride);
  const Index parts = pool_.parts_for(8.0 * n * stride);
  pool_.run(parts, [&](Index part) {
    const Range items = slice(n, part, parts);
    copy_items(x, width, items, padded, stride);
  });
  return padded;
}

void Products::add_partials(Index parts, Index stride, Index width, double* out) {
  pool_.run(parts, [&](Index share) {
    const Range items = slice(matrix_.columns(), share, parts);
    double* const total = scratch_.front().data();
    for (Index part = 1; part < parts; ++part) {
      const double* const sums = scratch_[part].data();
      for (Index k = items.begin * stride; k < items.end * stride; ++k) total[k] += sums[k];
    }
    copy_items(total, stride, items, out, width);
  });
}

}  // namespace onmf

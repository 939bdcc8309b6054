// Where a reader's cells go when the matrix is not to be held whole.
#pragma once

#include <cstdint>

#include "compute/thread_pool.hpp"
#include "matrix/matrix.hpp"

namespace onmf::input {

struct Entry {
  std::int32_t row;
  std::int32_t column;
  double value;
};

class CellSink {
 public:
  CellSink() = default;
  virtual ~CellSink() = default;
  CellSink(const CellSink&) = delete;
  CellSink& operator=(const CellSink&) = delete;

  /// Entries come in any order, and from one thread at a time.
  virtual void take(const Entry& entry) = 0;

  /// Called after the last entry of a format that lists positions, and may list one twice. Returns
  /// how many entries fell on the cell of an earlier one.
  virtual Index end_list() = 0;

  /// For a format that has every cell.
  void take_nonzero(Index row, Index column, double value) {
    if (value != 0)
      take({static_cast<std::int32_t>(row), static_cast<std::int32_t>(column), value});
  }
};

/// With a sink, a reader keeps no cell, and returns a hollow matrix.
struct Destination {
  ThreadPool& pool;
  CellSink* sink = nullptr;
};

/// A shape without cells.
inline Matrix hollow_matrix(Index rows, Index columns) {
  require_dimensions(rows, columns);
  return Matrix::sparse(rows, columns, Buffer<Index>(rows + 1), {}, {});
}

}  // namespace onmf::input

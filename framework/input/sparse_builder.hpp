// Entries in any order become compressed sparse rows, at a peak of 16 bytes for each.
#pragma once

#include <cstdint>
#include <memory_resource>
#include <vector>

#include "compute/thread_pool.hpp"
#include "matrix/matrix.hpp"

namespace onmf::input {

struct Entry {
  std::int32_t row;
  std::int32_t column;
  double value;
};

/// Entries wait in bands of neighbouring rows. One band at a time is sorted, within the cache, and
/// gives its memory back while the matrix grows.
class SparseBuilder {
 public:
  /// Refuses a size that cannot fit. `entries` is how many to expect.
  SparseBuilder(Index rows, Index columns, double entries);

  /// The entry must lie inside the matrix.
  void add(const Entry& entry) { bands_[entry.row >> band_shift_].push_back(entry); }

  /// Sums the entries that share a cell. Call it once.
  Matrix finish(ThreadPool& pool);

 private:
  Index rows_;
  Index columns_;
  int band_shift_ = 0;
  std::vector<std::pmr::vector<Entry>> bands_;
};

}  // namespace onmf::input

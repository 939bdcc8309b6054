// Single rows of R, dense or sparse behind one interface.
#pragma once

#include "onmf/kit/description.hpp"
#include "onmf/kit/vectorise.hpp"

namespace onmf::kit {

/// Rows count from this process's first. A vector is dense, with one value for each column.
class Rows {
 public:
  explicit Rows(const onmf_problem& abi)
      : offsets_(abi.offsets), indices_(abi.indices), values_(abi.values), columns_(abi.columns) {}

  bool sparse() const { return offsets_ != nullptr; }

  /// How many entries are stored before row i.
  Index start(Index i) const { return sparse() ? offsets_[i] : i * columns_; }

  /// Calls visit(column, value) for each stored entry of row i.
  template <class Visit>
  void for_each(Index i, Visit visit) const {
    const Index begin = start(i);
    const Index end = start(i + 1);
    for (Index k = begin; k < end; ++k) visit(sparse() ? indices_[k] : k - begin, values_[k]);
  }

  /// rᵢ · vector
  double dot(Index i, const double* vector) const {
    double sum = 0;
    if (sparse()) {
      for_each(i, [&](Index j, double value) { sum += value * vector[j]; });
      return sum;
    }
    return vectorised([row = values_ + start(i), n = columns_, vector] {
      double total = 0;
#pragma omp simd reduction(+ : total)
      for (Index j = 0; j < n; ++j) total += row[j] * vector[j];
      return total;
    });
  }

  /// vector += weight · rᵢ
  void add_to(Index i, double weight, double* vector) const {
    if (sparse()) return for_each(i, [&](Index j, double value) { vector[j] += weight * value; });
    vectorised([row = values_ + start(i), n = columns_, weight, vector] {
#pragma omp simd
      for (Index j = 0; j < n; ++j) vector[j] += weight * row[j];
    });
  }

 private:
  const std::int64_t* offsets_;
  const std::int32_t* indices_;
  const double* values_;
  Index columns_;
};

}  // namespace onmf::kit

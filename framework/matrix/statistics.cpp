#include "matrix/statistics.hpp"

#include <algorithm>
#include <cmath>

namespace onmf {
namespace {

/// Σ term(value) by halves, whose rounding error grows only with the logarithm of the length.
template <class Term>
double pairwise_sum(std::span<const double> values, Term term) {
  if (values.size() > 256) {
    const std::size_t half = values.size() / 2;
    return pairwise_sum(values.first(half), term) + pairwise_sum(values.subspan(half), term);
  }
  const double* const data = values.data();
  const Index count = std::ssize(values);
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (Index k = 0; k < count; ++k) sum += term(data[k]);
  return sum;
}

}  // namespace

Index count_nonzeros(const Matrix& matrix) {
  return matrix.stored() - std::count(matrix.values().begin(), matrix.values().end(), 0.0);
}

Statistics statistics(const Matrix& matrix) {
  const std::span<const double> values = matrix.values();
  if (values.empty()) return {};
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  const bool omits_zeros = matrix.stored() < matrix.rows() * matrix.columns();
  return {.nonzeros = count_nonzeros(matrix),
          .sum = pairwise_sum(values, [](double x) { return x; }),
          .minimum = omits_zeros ? std::min(*least, 0.0) : *least,
          .maximum = omits_zeros ? std::max(*most, 0.0) : *most};
}

double norm(std::span<const double> values) {
  const double squares = pairwise_sum(values, [](double x) { return x * x; });
  if (squares > 1e-200 && squares < 1e200) return std::sqrt(squares);

  // The squares overflowed or lost digits: measure in units of the largest value instead.
  double unit = 0;
  for (const double x : values) unit = std::max(unit, std::abs(x));
  if (unit == 0) return squares;
  return unit * std::sqrt(pairwise_sum(values, [=](double x) { return x / unit * (x / unit); }));
}

}  // namespace onmf

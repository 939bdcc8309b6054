#include "matrix/weighting.hpp"

#include <algorithm>
#include <cmath>

#include "matrix/statistics.hpp"
#include "support/spec.hpp"

namespace onmf {
namespace {

/// scikit-learn's smoothed form: 1 + ln((1 + m) / (1 + df)).
std::vector<double> inverse_document_frequencies(const Matrix& matrix) {
  std::vector<double> idf(matrix.columns());
  for (Index i = 0; i < matrix.rows(); ++i) {
    matrix.for_each_in_row(i, [&](Index j, double value) { idf[j] += value != 0; });
  }
  for (double& each : idf) each = 1 + std::log((1.0 + matrix.rows()) / (1 + each));
  return idf;
}

/// Gives each row unit length, after multiplying its entries by `column_factors`, if any.
void normalise_rows(Matrix& matrix, const std::vector<double>& column_factors) {
  for (Index i = 0; i < matrix.rows(); ++i) {
    const std::span<double> row = matrix.row_values(i);
    const double largest = row.empty() ? 0 : *std::max_element(row.begin(), row.end());
    if (largest == 0) continue;
    // In units of the largest entry, neither the factors nor the norm can overflow.
    auto entry = row.begin();
    matrix.for_each_in_row(i, [&](Index j, double value) {
      *entry++ = value / largest * (column_factors.empty() ? 1 : column_factors[j]);
    });
    const double length = norm(row);
    for (double& value : row) value /= length;
  }
}

}  // namespace

const std::vector<std::string>& Weighting::names() {
  static const std::vector<std::string> all{"tfidf", "log1p", "unit_rows"};
  return all;
}

Weighting Weighting::named(std::string_view name) {
  const Parameter choice{.type = Parameter::Type::choice, .choices = names()};
  return {static_cast<Kind>(static_cast<int>(choice.parse(name, "--weighting")))};
}

void Weighting::apply(Matrix& matrix) {
  if (kind == Kind::log1p) {
    for (double& value : matrix.values()) value = std::log1p(value);
    return;
  }
  if (kind == Kind::tfidf && idf.empty()) idf = inverse_document_frequencies(matrix);
  normalise_rows(matrix, idf);
}

}  // namespace onmf

#include "results/leaders.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "results/clusters.hpp"

namespace onmf {
namespace {

void offer(Leaders& leaders, Index position, double weight) {
  const bool full = std::ssize(leaders) == most_leaders;
  if (weight <= (full ? leaders.back().weight : 0)) return;
  if (full) leaders.pop_back();
  leaders.insert(std::ranges::upper_bound(leaders, weight, std::greater(), &Leader::weight),
                 {position, weight});
}

std::vector<Leaders> leaders_in(const Buffer<double>& values, Index p) {
  std::vector<Leaders> leaders(p);
  for (Index j = 0; j < std::ssize(values) / p; ++j) {
    for (Index k = 0; k < p; ++k) offer(leaders[k], j, values[j * p + k]);
  }
  return leaders;
}

}  // namespace

std::vector<Leaders> leading_features(const Factors& factors, Orthogonal mode) {
  return leaders_in(feature_factor(factors, mode), factors.rank);
}

Buffer<double> distinctions(const Factors& factors, Orthogonal mode) {
  const Index p = factors.rank;
  Buffer<double> values = at_unit_length(feature_factor(factors, mode), p);
  const auto others = static_cast<double>(std::max<Index>(p - 1, 1));
  for (auto feature = values.begin(); feature != values.end(); feature += p) {
    const double sum = std::reduce(feature, feature + p);
    for (Index k = 0; k < p; ++k) feature[k] -= (sum - feature[k]) / others;
  }
  return values;
}

std::vector<Leaders> distinctive_features(const Factors& factors, Orthogonal mode) {
  return leaders_in(distinctions(factors, mode), factors.rank);
}

std::vector<Leaders> leading_items(const std::vector<Index>& clusters,
                                   const std::vector<double>& strengths, Index rank) {
  std::vector<Leaders> leaders(rank);
  for (Index i = 0; i < std::ssize(clusters); ++i) {
    if (clusters[i] > 0) offer(leaders[clusters[i] - 1], i, strengths[i]);
  }
  return leaders;
}

}  // namespace onmf

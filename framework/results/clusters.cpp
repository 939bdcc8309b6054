#include "results/clusters.hpp"

#include <algorithm>
#include <cmath>

namespace onmf {

std::vector<Index> clusters_of(const Factors& factors, Orthogonal mode) {
  const Index p = factors.rank;
  const Buffer<double>& members = mode == Orthogonal::h ? factors.h : factors.g;
  const Buffer<double>& profiles = mode == Orthogonal::h ? factors.g : factors.h;

  // In units of the largest entry, the squares neither overflow nor vanish.
  const double unit = *std::max_element(profiles.begin(), profiles.end());
  std::vector<double> lengths(p);
  for (Index first = 0; unit > 0 && first < std::ssize(profiles); first += p) {
    for (Index k = 0; k < p; ++k) lengths[k] += std::pow(profiles[first + k] / unit, 2);
  }
  for (double& length : lengths) length = std::sqrt(length);

  std::vector<Index> clusters(std::ssize(members) / p);
  for (Index i = 0; i < std::ssize(clusters); ++i) {
    double most = 0;
    for (Index k = 0; k < p; ++k) {
      if (members[i * p + k] * lengths[k] <= most) continue;
      most = members[i * p + k] * lengths[k];
      clusters[i] = k + 1;
    }
  }
  return clusters;
}

}  // namespace onmf

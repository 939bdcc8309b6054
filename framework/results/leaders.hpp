// What a factor is made of: the topic's words, the cluster's genes.
#pragma once

#include <vector>

#include "matrix/factors.hpp"
#include "run/dataset.hpp"

namespace onmf {

inline constexpr Index most_leaders = 10;

struct Leader {
  Index position = 0;  ///< Of a row or column.
  double weight = 0;
};

/// At most `most_leaders`, all of positive weight; the heaviest first, and among equals the
/// earliest.
using Leaders = std::vector<Leader>;

/// For each factor, the features with its largest entries.
std::vector<Leaders> leading_features(const Factors& factors, Orthogonal mode);

/// For each feature and factor, with every factor at unit length: its entry less the mean of the
/// other factors'. So a feature that is equally large everywhere sets no factor apart.
Buffer<double> distinctions(const Factors& factors, Orthogonal mode);

/// For each factor, the features with the largest distinctions.
std::vector<Leaders> distinctive_features(const Factors& factors, Orthogonal mode);

/// For each cluster, the members with its largest entries.
std::vector<Leaders> leading_items(const std::vector<Index>& clusters,
                                   const std::vector<double>& strengths, Index rank);

}  // namespace onmf

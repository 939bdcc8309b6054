// An orthonormal G ≥ 0 has one nonzero in each row, so it is a clustering with a weight for each
// row. These are the steps between that form and the factors.
#pragma once

#include <vector>

#include "onmf/kit/problem.hpp"

namespace onmf::kit {

/// Of the local rows.
struct Clustering {
  explicit Clustering(Index rows) : owner(rows), weight(rows) {}
  std::vector<std::int32_t> owner;
  std::vector<double> weight;  ///< rᵢ·v, for the unit direction v of the row's cluster
};

/// Gives each cluster without weight the worst-explained row that another can spare. Collective.
inline void fill_empty_clusters(const Problem& problem, Clustering& clustering) {
  const Index m = problem.local_rows();
  arma::vec members(problem.rank(), arma::fill::zeros);
  for (Index i = 0; i < m; ++i) members[clustering.owner[i]] += clustering.weight[i] > 0;
  problem.sum(members);

  for (Index k = 0; k < problem.rank(); ++k) {
    if (members[k] > 0) continue;
    const std::span<const double> norms = problem.squared_row_norms();
    double worst = -HUGE_VAL;
    Index spare = 0;
    for (Index i = 0; i < m; ++i) {
      const double weight = clustering.weight[i];
      if (weight > 0 && members[clustering.owner[i]] == 1) continue;
      if (norms[i] - weight * weight > worst) {
        worst = norms[i] - weight * weight;
        spare = i;
      }
    }
    const auto [unexplained, row] = problem.largest(worst, problem.first_row() + spare);
    if (unexplained == -HUGE_VAL) return;  // A free G may have more columns than rows.

    arma::vec moved(problem.rank(), arma::fill::zeros);
    if (problem.holds(row)) {
      moved[clustering.owner[spare]] -= clustering.weight[spare] > 0;
      moved[k] += 1;
      clustering.owner[spare] = static_cast<std::int32_t>(k);
      // A row of zeros explains nothing, but still keeps its column of G at unit length.
      clustering.weight[spare] = norms[spare] > 0 ? std::sqrt(norms[spare]) : 1;
    }
    problem.sum(moved);
    members += moved;
  }
}

/// Sets G to the clustering with unit columns, and H = GᵀR, the best H for it. Collective.
inline void write_factors(const Problem& problem, const Clustering& clustering) {
  const Index m = problem.local_rows();
  arma::vec lengths(problem.rank(), arma::fill::zeros);
  for (Index i = 0; i < m; ++i) {
    lengths[clustering.owner[i]] += clustering.weight[i] * clustering.weight[i];
  }
  problem.sum(lengths);
  lengths = arma::sqrt(lengths);

  arma::mat Gt = problem.Gt();
  arma::mat H = problem.H();
  Gt.zeros();
  for (Index i = 0; i < m; ++i) {
    const Index k = clustering.owner[i];
    if (lengths[k] > 0) Gt.at(k, i) = clustering.weight[i] / lengths[k];
  }
  problem.multiply_transposed(Gt, H);
}

}  // namespace onmf::kit

// Each row's best direction under the current H, with the weight rᵢ·vₖ. It costs one product.
#pragma once

#include <bit>

#include "moves.hpp"

namespace partition {

class Assignment {
 public:
  explicit Assignment(const Problem& problem)
      : problem_(problem), rows_(problem, ONMF_FACTOR_G), best_(problem.local_rows()) {}

  struct Changes {
    Index moves;             ///< Rows whose best direction is not their cluster's.
    double reweighing_gain;  ///< By how much new weights alone would lower the objective.
  };

  /// Leaves the clusters as they are. `moves`, if given, learns each row's rival on the way.
  Changes find(const Clusters& now, Moves* moves) {
    const onmf_problem& abi = problem_.abi();
    abi.prepare_product_for(&abi, ONMF_FACTOR_G);
    const arma::vec inverse = inverse_lengths(now.explained);
    const arma::vec score_per_weight = arma::sqrt(now.explained) % inverse_lengths(now.mass);
    const auto [count, squares] = rows_.sum([&, p = problem_.rank()](Share share) {
      std::array<double, 2> sums{};
      for (Index i = share.begin; i < share.end; ++i) {
        const double* const along = abi.r_ht + i * p;
        const std::int32_t own = now.owner[i];
        const double own_score = along[own] * inverse[own];
        const auto [other, score] = best_other(along, inverse, own);
        // A tie but for rounding stays where it is.
        const bool leaves = score > (1 + 1e-12) * own_score;
        best_.owner[i] = leaves ? other : own;
        best_.weight[i] = leaves ? score : own_score;
        if (moves != nullptr) moves->note(i, other, along);
        const double misfit = own_score - now.weight[i] * score_per_weight[own];
        sums[0] += leaves;
        sums[1] += misfit * misfit;
      }
      return sums;
    });
    return {static_cast<Index>(count), squares / 2};
  }

  /// Gives every row what was found for it, which costs a pass over R.
  void apply(Clusters& clusters, Moves& moves) {
    for (Index i = 0; i < problem_.local_rows(); ++i) {
      if (best_.owner[i] != clusters.owner[i]) moves.note_moved(i, clusters.owner[i]);
    }
    std::swap<Clustering>(best_, clusters);
    fill_empty_clusters(problem_, clusters);
    clusters.rebuild();
  }

 private:
  /// The best direction but `own`, and the row's score along it. It is free of branches, as their
  /// outcomes would be random.
  static std::pair<std::int32_t, double> best_other(const double* along, const arma::vec& inverse,
                                                    std::int32_t own) {
    // Scores are not negative, so their bits are in the same order, and the last few can hold k.
    const std::uint64_t index_bits = std::bit_ceil(inverse.n_elem) - 1;
    std::uint64_t best = 0;
    for (arma::uword k = 0; k < inverse.n_elem; ++k) {
      const std::uint64_t key =
          (std::bit_cast<std::uint64_t>(std::abs(along[k] * inverse[k])) | index_bits) - k;
      best = std::max(best, key * (k != static_cast<arma::uword>(own)));
    }
    const auto k = static_cast<std::int32_t>(index_bits - (best & index_bits));
    return {k, along[k] * inverse[k]};
  }

  Problem problem_;
  Items rows_;
  Clustering best_;
};

}  // namespace partition

// G alone is orthonormal. With unit directions vₖ, the squared error is ‖R‖² − Σᵢ maxₖ (rᵢ·vₖ)².
// Giving each row to its best direction, and then taking H = GᵀR, can only lower it.
#pragma once

#include <onmf/kit/plugin.hpp>

#include "moves.hpp"
#include "regrouping.hpp"

namespace partition {

class OneSided {
 public:
  explicit OneSided(const Setup& setup)
      : problem_(setup),
        rows_(problem_, ONMF_FACTOR_G),
        clusters_(problem_),
        moves_(clusters_),
        regrouping_(clusters_),
        tolerance_(setup.real("tolerance")),
        // Each move changes the sums that the next one reads, which only one process can follow.
        sweeps_(problem_.abi().processes == 1 ? setup.integer("sweeps") : 0),
        may_regroup_(problem_.abi().processes == 1 && setup.choice("regroup") == "yes") {}

  Verdict iterate() {
    Index moved = assign_rows();
    fill_empty_clusters(problem_, clusters_);
    clusters_.rebuild();
    if (begun_ && sweeps_ > 0) moved += moves_.sweep(sweeps_);

    const bool nearly_settled = begun_ && moved <= problem_.all_rows() / 100;
    if (nearly_settled && may_regroup_) {
      may_regroup_ = regrouping_.improve();
      moved += may_regroup_;
    }
    clusters_.write_factors();

    const double before = std::exchange(explained_, arma::accu(clusters_.explained));
    const double gain = (explained_ - before) / explained_;
    if (!std::exchange(begun_, true) || moved > 0 || gain > tolerance_) return {};
    return converged("no row moves, and the fit grew by ", positive_part(gain),
                     " of itself, within ", tolerance_);
  }

 private:
  /// Gives each row to its best direction, with the weight rᵢ·vₖ. Returns how many changed cluster.
  Index assign_rows() {
    const onmf_problem& abi = problem_.abi();
    abi.update_product(&abi, ONMF_FACTOR_G);
    if (!begun_) clusters_.explained = arma::sum(arma::square(problem_.H()), 1);
    const arma::vec inverse = inverse_lengths(clusters_.explained);

    return static_cast<Index>(rows_.sum([&, p = problem_.rank()](Share share) {
      double moved = 0;
      for (Index i = share.begin; i < share.end; ++i) {
        const double* const along = abi.r_ht + i * p;
        const std::int32_t before = clusters_.owner[i];
        const std::int32_t best = best_direction(along, inverse, before);
        if (begun_ && best == before) moves_.note(i, along);
        if (best != before) moves_.note_moved(i, before);
        moved += best != before;
        clusters_.owner[i] = best;
        clusters_.weight[i] = along[best] * inverse[best];
      }
      return std::array{moved};
    })[0]);
  }

  Problem problem_;
  Items rows_;
  Clusters clusters_;
  Moves moves_;
  Regrouping regrouping_;
  double tolerance_;
  Index sweeps_;
  bool may_regroup_;
  bool begun_ = false;
  double explained_ = 0;
};

}  // namespace partition

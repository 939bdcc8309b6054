// G alone is orthonormal. With unit directions vₖ, the squared error is ‖R‖² − Σᵢ maxₖ (rᵢ·vₖ)².
// Giving each row to its best direction, and then taking H = GᵀR, can only lower it.
#pragma once

#include <bit>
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
        patience_(setup.real("patience")),
        // Each move changes the sums that the next one reads, which only one process can follow.
        sweeps_(problem_.abi().processes == 1 ? setup.integer("sweeps") : 0),
        may_regroup_(problem_.abi().processes == 1 && setup.choice("regroup") == "yes") {}

  Verdict iterate() {
    Index moved = assign_rows();
    fill_empty_clusters(problem_, clusters_);
    clusters_.rebuild();
    if (begun_ && sweeps_ > 0) moved += moves_.sweep(sweeps_);

    const double before =
        std::exchange(objective_, (problem_.squared_norm() - arma::accu(clusters_.explained)) / 2);
    const double gain = before - objective_;
    const bool hopeless = is_hopeless(gain);
    const bool settling = begun_ && (hopeless || moved <= problem_.all_rows() / 100);
    if (settling && may_regroup_) may_regroup_ = regrouping_.improve();
    clusters_.write_factors();

    if (!std::exchange(begun_, true) || (settling && may_regroup_)) return {};
    if (hopeless) return converged("this start cannot hope to beat an earlier one");
    const double share = gain / std::max(objective_, 1e-9 * problem_.squared_norm());
    if (moved > 0 || share > tolerance_) return {};
    return converged("no row moves, and the objective fell by ", positive_part(share),
                     " of itself, within ", tolerance_);
  }

 private:
  /// Gains shrink from one iteration to the next, so the last one limits what is still to come.
  bool is_hopeless(double gain) const {
    const double to_beat = problem_.abi().objective_to_beat;
    return patience_ > 0 && objective_ > to_beat &&
           objective_ - patience_ * gain > (1 - 100 * tolerance_) * to_beat;
  }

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
        const auto [other, score] = best_other(along, inverse, before);
        // A tie but for rounding stays where it is.
        const std::int32_t best =
            score > (1 + 1e-12) * along[before] * inverse[before] ? other : before;
        if (best != before) {
          moves_.note_moved(i, before);
        } else if (begun_) {
          moves_.note(i, other, along);
        }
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
  double patience_;
  Index sweeps_;
  bool may_regroup_;
  bool begun_ = false;
  double objective_ = HUGE_VAL;
};

}  // namespace partition

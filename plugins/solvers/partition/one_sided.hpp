// G alone is orthonormal. With unit directions vₖ, the squared error is ‖R‖² − Σᵢ maxₖ (rᵢ·vₖ)².
// Giving each row to its best direction, and then taking H = GᵀR, can only lower it.
#pragma once

#include <onmf/kit/plugin.hpp>

#include "assignment.hpp"
#include "regrouping.hpp"

namespace partition {

class OneSided {
 public:
  explicit OneSided(const Setup& setup)
      : problem_(setup),
        assignment_(problem_),
        clusters_(problem_),
        moves_(clusters_),
        regrouping_(clusters_),
        tolerance_(setup.real("tolerance")),
        patience_(setup.real("patience")),
        sweeps_(setup.integer("sweeps")),
        may_regroup_(setup.choice("regroup") == "yes") {}

  Verdict iterate() {
    if (!begun_) clusters_.explained = arma::sum(arma::square(problem_.H()), 1);
    const bool sweeping = begun_ && sweeps_ > 0;
    const auto [would_move, reweighing_gain] =
        assignment_.find(clusters_, sweeping ? &moves_ : nullptr);
    // Where few rows move and the weights are nearly right, the sweeps can do without the pass.
    const bool lazy = sweeping && would_move > 0 && would_move < problem_.all_rows() / 20 &&
                      reweighing_gain < gain_ / 2;
    Index moved = lazy ? moves_.sweep(sweeps_) : 0;
    if (moved == 0) {
      assignment_.apply(clusters_, moves_);
      moved = would_move + (sweeping ? moves_.sweep(sweeps_) : 0);
    }

    const double before =
        std::exchange(objective_, (problem_.squared_norm() - arma::accu(clusters_.explained)) / 2);
    gain_ = before - objective_;
    const bool hopeless = is_hopeless();
    const bool settling = begun_ && (hopeless || moved <= problem_.all_rows() / 100);
    if (settling && may_regroup_) may_regroup_ = regrouping_.improve();
    clusters_.write_factors();

    if (!std::exchange(begun_, true) || (settling && may_regroup_)) return {};
    if (hopeless) return converged("this start cannot hope to beat an earlier one");
    const double share = gain_ / std::max(objective_, 1e-9 * problem_.squared_norm());
    if (moved > 0 || share > tolerance_) return {};
    return converged("no row moves, and the objective fell by ", positive_part(share),
                     " of itself, within ", tolerance_);
  }

 private:
  /// Gains shrink from one iteration to the next, so the last one limits what is still to come.
  bool is_hopeless() const {
    const double to_beat = problem_.abi().objective_to_beat;
    return patience_ > 0 && objective_ > to_beat &&
           objective_ - patience_ * gain_ > (1 - 100 * tolerance_) * to_beat;
  }

  Problem problem_;
  Assignment assignment_;
  Clusters clusters_;
  Moves moves_;
  Regrouping regrouping_;
  double tolerance_;
  double patience_;
  Index sweeps_;
  bool may_regroup_;
  bool begun_ = false;
  double objective_ = HUGE_VAL;
  double gain_ = HUGE_VAL;  ///< Of the last iteration.
};

}  // namespace partition

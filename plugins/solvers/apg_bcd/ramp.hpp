// A heavy weight would freeze whatever clusters a rough start happens to suggest, so from such a
// start the weights are brought in gradually. F may rise meanwhile. If it is above the start's when
// they are whole, the start was better than it looked, and the solver goes on from there instead.
#pragma once

#include "objective.hpp"

namespace apg {

class Ramp {
 public:
  Ramp(const Problem& problem, Blocks& blocks, double growth) : blocks_(blocks), growth_(growth) {
    const bool rough = penalty(blocks) > 0.05 * problem.squared_norm();
    if (!rough || growth == 1) return;
    // A hundredth of the weight that balances the data.
    const double light = 0.01 * problem.squared_norm() / static_cast<double>(problem.rank());
    share_ = std::clamp(light / std::max(blocks.g.weight(), blocks.h.weight()), 1e-6, 1.0);
    at_start_ = objective(blocks).at(1);
    start_g_ = blocks.g.X();
    start_h_ = blocks.h.X();
  }

  /// Of the weights, for the iteration in hand.
  double share() const { return share_; }

  /// Call after each iteration. Returns true if it has put the start back.
  bool advance(const Objective& now) {
    if (start_g_.empty()) return false;
    const bool ended = share_ == 1;
    share_ = std::min(1.0, growth_ * share_);
    if (!ended) return false;
    const bool worse = now.at(1) > at_start_;
    if (worse) {
      blocks_.g.assign(start_g_);
      blocks_.h.assign(start_h_);
    }
    start_g_.reset();
    start_h_.reset();
    return worse;
  }

 private:
  Blocks& blocks_;
  double growth_;
  double share_ = 1;
  double at_start_ = 0;
  arma::mat start_g_, start_h_;  ///< Empty unless the ramp is under way.
};

}  // namespace apg

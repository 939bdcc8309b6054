#pragma once

#include "block_descent.hpp"

namespace apg {

/// A block with its last solution, and the point to go back to.
class Accelerated {
 public:
  Accelerated(Block& block, Index inner)
      : block_(block), descent_(block, inner), last_(block.X() + 0) {}

  void descend(double share) { descent_.descend(share); }

  /// X ← max(0, X + θ(X − last)), and last ← the X before that.
  void extrapolate(double theta) {
    block_.copy(block_.X(), spare_);
    if (theta > 0) {
      const auto further = [theta](double x, double last) {
        return positive_part(x + theta * (x - last));
      };
      block_.entrywise(block_.edit(), further, spare_, last_);
    }
    last_.swap(spare_);
  }

  /// Multiplies each factor's values, and the move that they are making, by its scale.
  void rescale(const arma::vec& scales) {
    arma::mat& X = block_.edit(block_.S() % (scales * scales.t()));
    block_.for_shares([&](Share share) {
      share.of(X).each_col() %= scales;
      share.of(last_).each_col() %= scales;
    });
  }

  void remember() { block_.copy(block_.X(), kept_); }
  void go_back() { block_.assign(kept_); }

 private:
  Block& block_;
  apg::BlockDescent descent_;
  arma::mat last_, spare_, kept_;
};

}  // namespace apg

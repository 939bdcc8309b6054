// Lowers f in one block. For a move D, with M = A + w(XXᵀ − I) and Δ the change in XXᵀ,
//
//     f(X + D) − f(X) = ⟨∇f, D⟩ + ½⟨D, MD⟩ + (w/4)‖Δ‖²
//
// A free block has no last term, and coordinate descent solves it exactly. In a penalised block
// that term is replaced by (μ/2)‖D‖², with μ raised until it is no smaller. That is a
// projected-gradient step in the metric M + μI, which A's large leading eigenvalue does not hold
// back.
#pragma once

#include <onmf/kit/block.hpp>

#include "coordinate_sweeps.hpp"

namespace apg {

class BlockDescent {
 public:
  BlockDescent(Block& block, Index inner) : block_(block), sweeps_(block), inner_(inner) {}

  /// With `share` times the block's weight.
  void descend(double share) {
    if (block_.weight() == 0) {
      sweeps_.run(block_.A(), 0, block_.B(), block_.X(), inner_, Y_);
      block_.assign(Y_);
      return;
    }
    for (Index step = 0; step < inner_; ++step) penalised_step(share * block_.weight());
  }

 private:
  void penalised_step(double w) {
    const arma::mat& S = block_.S();
    M_ = block_.A() + w * S;
    M_.diag() -= w;
    // Every unknown needs positive curvature.
    stiffness_ = std::max(0.9 * stiffness_, 0.01 + positive_part(-M_.diag().min()) / w);
    while (true) {
      const double squared_move = sweeps_.run(M_, stiffness_ * w, block_.B(), block_.X(), 1, Y_);
      block_.gram(Y_, Y_S_);
      const double needed = arma::accu(arma::square(Y_S_ - S)) / squared_move / 2;
      // ‖Δ‖ ≤ ‖X + Y‖₂‖D‖, so a μ this large is safe, whatever rounding says of a tiny move.
      const double safe = arma::norm(S, 1) + arma::norm(Y_S_, 1);
      if (!(stiffness_ < std::min(needed, safe))) break;
      stiffness_ *= 2;
    }
    block_.assign(Y_, Y_S_);
  }

  Block& block_;
  CoordinateSweeps sweeps_;
  Index inner_;
  double stiffness_ = 2;  ///< μ/w
  arma::mat M_, Y_, Y_S_;
};

}  // namespace apg

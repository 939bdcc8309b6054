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
  BlockDescent(Block& block, Index inner)
      : block_(block), sweeps_(block), inner_(inner), mu_(2 * block.weight()) {}

  void descend() {
    if (block_.weight() == 0) {
      sweeps_.run(block_.A(), 0, block_.B(), block_.X(), inner_, Y_);
      block_.assign(Y_);
      return;
    }
    for (Index step = 0; step < inner_; ++step) penalised_step();
  }

 private:
  void penalised_step() {
    const double w = block_.weight();
    const arma::mat& M = block_.M();
    const arma::mat& S = block_.S();
    // Every unknown needs positive curvature.
    mu_ = std::max(0.9 * mu_, 0.01 * w + positive_part(-M.diag().min()));
    while (true) {
      const double squared_move = sweeps_.run(M, mu_, block_.B(), block_.X(), 1, Y_);
      block_.gram(Y_, Y_S_);
      const double needed = w / 2 * arma::accu(arma::square(Y_S_ - S)) / squared_move;
      // ‖Δ‖ ≤ ‖X + Y‖₂‖D‖, so a μ this large is safe, whatever rounding says of a tiny move.
      const double safe = w * (arma::norm(S, 1) + arma::norm(Y_S_, 1));
      if (!(mu_ < std::min(needed, safe))) break;
      mu_ *= 2;
    }
    block_.assign(Y_, Y_S_);
  }

  Block& block_;
  CoordinateSweeps sweeps_;
  Index inner_;
  double mu_;
  arma::mat Y_, Y_S_;
};

}  // namespace apg

// Both factors are orthonormal, so the squared error is ‖R‖² + p − 2·Σₖ gₖᵀR hₖ. With one factor
// fixed and B its product with R, the best column for a cluster is B's column k on its members,
// normalised. That adds the column's length to the sum, and items move while the lengths grow.
#pragma once

#include <onmf/kit/block.hpp>
#include <onmf/kit/clustering.hpp>
#include <onmf/kit/plugin.hpp>

namespace partition {

using namespace onmf::kit;

/// One factor's clusters, none of which is ever empty.
class Side {
 public:
  Side(const Problem& problem, Block& block, bool split)
      : problem_(problem),
        block_(block),
        split_(split && problem.is_split()),
        owner_(block.count()) {}

  /// Returns the number of moves.
  Index update() {
    const arma::mat& B = block_.B();
    if (!std::exchange(begun_, true)) assign_first(B);
    tally(B);
    moves_ = 0;
    in_turn([&] { sweep(B); });
    if (split_) problem_.sum(&moves_, 1);
    tally(B);

    arma::mat& X = block_.edit();
    X.zeros();
    for (Index i = 0; i < block_.count(); ++i) {
      const Index k = owner_[i];
      X.at(k, i) =
          squares(k) > 1e-200 ? B.at(k, i) / std::sqrt(squares(k)) : 1 / std::sqrt(size(k));
    }
    return static_cast<Index>(moves_);
  }

  double total_length() const { return arma::accu(arma::sqrt(tallies_.col(0))); }

 private:
  double& squares(Index k) { return tallies_.at(k, 0); }
  double& size(Index k) { return tallies_.at(k, 1); }

  void tally(const arma::mat& B) {
    tallies_.zeros(B.n_rows, 2);
    for (Index i = 0; i < block_.count(); ++i) enter(B, i, +1);
    if (split_) problem_.sum(tallies_);
  }

  void enter(const arma::mat& B, Index i, double sign) {
    const Index k = owner_[i];
    squares(k) = positive_part(squares(k) + sign * B.at(k, i) * B.at(k, i));
    size(k) += sign;
  }

  void move(const arma::mat& B, Index i, Index to) {
    enter(B, i, -1);
    owner_[i] = to;
    enter(B, i, +1);
    ++moves_;
  }

  /// The processes work one after another, each on the tallies that the last one left.
  template <class Work>
  void in_turn(Work work) {
    if (!split_) return work();
    for (Index turn = 0; turn < problem_.abi().processes; ++turn) {
      turn == problem_.abi().process ? work() : void(tallies_.zeros());
      problem_.sum(tallies_);
    }
  }

  void assign_first(const arma::mat& B) {
    const arma::vec inverse = inverse_lengths(block_.A().diag());
    for (Index i = 0; i < block_.count(); ++i) owner_[i] = best_direction(B.colptr(i), inverse, 0);
    tally(B);
    for (Index k = 0; k < problem_.rank(); ++k) {
      if (size(k) == 0) fill(B, k);
    }
  }

  /// With the item, of any process, that gains most by the move.
  void fill(const arma::mat& B, Index empty) {
    double most = -HUGE_VAL;
    Index best = 0;
    for (Index i = 0; i < block_.count(); ++i) {
      const double profit = B.at(empty, i) - loss(B, i);
      if (size(owner_[i]) > 1 && profit > most) std::tie(most, best) = std::pair(profit, i);
    }
    const Index first = split_ ? problem_.first_row() : 0;
    if (split_) std::tie(most, best) = problem_.largest(most, first + best);
    if (most == -HUGE_VAL) return;
    if (!split_ || problem_.holds(best)) owner_[best - first] = empty;
    tally(B);
  }

  /// √(s + b²) − √s, without the cancellation.
  static double growth(double s, double b) {
    return b * b > 0 ? b * b / (std::sqrt(s + b * b) + std::sqrt(s)) : 0;
  }

  double loss(const arma::mat& B, Index i) {
    const double b = B.at(owner_[i], i);
    return growth(positive_part(squares(owner_[i]) - b * b), b);
  }

  void sweep(const arma::mat& B) {
    for (Index i = 0; i < block_.count(); ++i) {
      if (size(owner_[i]) == 1) continue;
      Index best = owner_[i];
      double most = (1 + 1e-7) * loss(B, i);
      for (Index k = 0; k < problem_.rank(); ++k) {
        if (k == owner_[i] || B.at(k, i) <= most || growth(squares(k), B.at(k, i)) <= most)
          continue;
        most = growth(squares(k), B.at(k, i));
        best = k;
      }
      if (best != owner_[i]) move(B, i, best);
    }
  }

  Problem problem_;
  Block& block_;
  bool split_;
  std::vector<Index> owner_;
  arma::mat tallies_;  ///< For each cluster: Σ B² over its members, and their number.
  double moves_ = 0;
  bool begun_ = false;
};

class TwoSided {
 public:
  explicit TwoSided(const Setup& setup)
      : problem_(setup),
        blocks_(problem_),
        rows_(problem_, blocks_.g, true),
        columns_(problem_, blocks_.h, false),
        tolerance_(setup.real("tolerance")) {}

  Verdict iterate() {
    Index moved = rows_.update();
    moved += columns_.update();
    const double before = std::exchange(fit_, columns_.total_length());
    const double objective =
        (problem_.squared_norm() + static_cast<double>(problem_.rank())) / 2 - fit_;
    const double share = (fit_ - before) / std::max(objective, 1e-9 * problem_.squared_norm());
    if (moved > 0 || share > tolerance_) return {};
    return converged("no row or column moves, and the objective fell by ", positive_part(share),
                     " of itself, within ", tolerance_);
  }

 private:
  Problem problem_;
  Blocks blocks_;
  Side rows_;
  Side columns_;
  double tolerance_;
  double fit_ = 0;
};

}  // namespace partition

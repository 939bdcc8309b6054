// How much more two directions would explain of one cluster than its one does.
#pragma once

#include <algorithm>

#include "clusters.hpp"

namespace partition {

/// For each local row, which half of its cluster it would join, and its weight there.
using Halves = Clustering;

/// While it is `going`, call assign and then tally. The constructor and tally are collective where
/// R is split, and call no service otherwise.
class Halving {
 public:
  /// It gives up once it is clear that the gain will stay below `least_gain`.
  Halving(const Clusters& clusters, Index k, double least_gain, Halves& halves)
      : clusters_(clusters), k_(k), least_gain_(least_gain), halves_(halves) {
    auto size = static_cast<double>(clusters.members[k].size());
    share(&size, 1);
    going_ = size >= 2 && clusters.explained[k] > 0;
    if (going_) first_directions();
  }

  bool going() const { return going_; }
  double gain() const { return gain_; }

  /// Clusters the local members around the two directions.
  void assign() {
    const Rows& rows = clusters_.rows;
    const int from = 2 - sums_column();
    vectors_.cols(sums_column(), sums_column() + 1).zeros();
    mass_ = {};
    clusters_.for_each_member(k_, [&](Index i) {
      const double first = rows.dot(i, vectors_.colptr(from)) * inverse_length_[0];
      const double second = rows.dot(i, vectors_.colptr(from + 1)) * inverse_length_[1];
      const int half = halves_.owner[i] = second > first;
      const double weight = halves_.weight[i] = positive_part(std::max(first, second));
      rows.add_to(i, weight, vectors_.colptr(sums_column() + half));
      mass_[half] += weight * weight;
    });
  }

  /// The halves' sums give the gain, and are the next directions.
  void tally() {
    share(vectors_.colptr(sums_column()), 2 * clusters_.problem.columns());
    share(mass_.data(), 2);
    gain_ = -clusters_.explained[k_];
    for (const int half : {0, 1}) {
      const double squared = clusters_.squared_length(vectors_.colptr(sums_column() + half));
      if (!(squared > 0 && mass_[half] > 0)) return give_up();
      gain_ += squared / mass_[half];
      inverse_length_[half] = 1 / std::sqrt(squared);
    }
    if (gain_ < least_gain_ / (passes - pass_)) return give_up();
    going_ = ++pass_ < passes;
  }

 private:
  static constexpr int passes = 3;

  /// Two pairs of columns take turns as the halves' sums and as their directions, which are left
  /// unnormalised: with few entries in a row, every pass over a column counts.
  int sums_column() const { return pass_ % 2 == 0 ? 2 : 0; }

  void share(double* values, Index count) const {
    if (clusters_.problem.is_split()) clusters_.problem.sum(values, count);
  }

  void give_up() {
    gain_ = 0;
    going_ = false;
  }

  /// The member that the cluster explains least, as a row of the whole.
  Index worst_member() const {
    const Clusters& c = clusters_;
    const double to_score = c.explained[k_] / c.mass[k_];
    double most = -HUGE_VAL;
    Index worst = 0;
    for (const Index i : c.members[k_]) {
      const double unexplained = c.norms[i] - to_score * c.weight[i] * c.weight[i];
      if (unexplained > most) std::tie(most, worst) = std::pair(unexplained, i);
    }
    worst += c.problem.first_row();
    return c.problem.is_split() ? c.problem.largest(most, worst).second : worst;
  }

  /// v ± εu, for the cluster's direction v and the part u of its worst-explained row that v leaves.
  /// The rows then part by the sign of r·u. The row itself, as a direction, would attract too few.
  void first_directions() {
    const Clusters& c = clusters_;
    vectors_.set_size(c.problem.columns(), 4);
    const Index worst = worst_member();
    if (c.problem.holds(worst)) {
      const Index i = worst - c.problem.first_row();
      const double length = std::sqrt(c.explained[k_]);
      const double score = c.along(c.rows, i, k_) / length;
      const double epsilon =
          0.1 / std::sqrt(std::max(c.norms[i] - score * score, 1e-12 * c.explained[k_]));
      for (const int half : {0, 1}) {
        const double step = half == 0 ? -epsilon : epsilon;
        vectors_.col(half) = (1 - step * score) / length / std::sqrt(c.mass[k_]) * c.sums.col(k_);
        c.rows.add_to(i, step, vectors_.colptr(half));
      }
    }
    if (c.problem.is_split())
      c.problem.broadcast(vectors_.memptr(), 2 * c.problem.columns(), worst);
  }

  const Clusters& clusters_;
  Index k_;
  double least_gain_;
  Halves& halves_;
  arma::mat vectors_;
  std::array<double, 2> mass_{};
  std::array<double, 2> inverse_length_{1, 1};
  int pass_ = 0;
  bool going_ = false;
  double gain_ = 0;
};

}  // namespace partition

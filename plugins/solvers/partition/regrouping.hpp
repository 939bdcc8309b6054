// The large move: split one cluster in two, and merge two others to make room. It mends what no
// row can mend alone, such as one topic in two clusters while two topics share another.
#pragma once

#include <algorithm>
#include <numeric>

#include "clusters.hpp"

namespace partition {

class Regrouping {
 public:
  explicit Regrouping(Clusters& clusters)
      : clusters_(clusters),
        half_(clusters.owner.size()),
        half_weight_(clusters.owner.size()),
        gains_(clusters.problem.rank()) {}

  /// Makes every such move that lowers the error and shares no cluster with a better one.
  bool improve() {
    Clusters& c = clusters_;
    const Index p = c.problem.rank();
    if (p < 3) return false;
    c.list_members();
    const arma::vec lengths = arma::sqrt(c.mass);
    const arma::mat overlaps = (c.sums.t() * c.sums) / (lengths * lengths.t());
    std::vector<bool> used(p);
    const double least_loss = cheapest_merger(overlaps, used).loss;
    c.for_each_cluster([&](Index k) { gains_[k] = plan_split(k, least_loss); });

    bool improved = false;
    for (const arma::uword k : arma::uvec(arma::stable_sort_index(gains_, "descend"))) {
      if (used[k]) continue;
      used[k] = true;
      const Merger merger = cheapest_merger(overlaps, used);
      if (!(gains_[k] - merger.loss > 1e-12 * c.problem.squared_norm())) {
        used[k] = false;
        if (gains_[k] <= cheapest_merger(overlaps, used).loss) break;
        continue;
      }
      used[merger.kept] = used[merger.freed] = improved = true;
      apply(merger, static_cast<Index>(k));
    }
    if (improved) c.rebuild();
    return improved;
  }

 private:
  static constexpr int split_passes = 3;

  struct Merger {
    double loss = HUGE_VAL;
    Index kept = 0;
    Index freed = 0;
    Joining joining;
  };

  static Merger cheapest_merger(const arma::mat& overlaps, const std::vector<bool>& used) {
    Merger best;
    for (Index a = 0; a < std::ssize(used); ++a) {
      for (Index b = 0; b < a && !used[a]; ++b) {
        if (used[b]) continue;
        const Joining joining(overlaps.at(a, a), overlaps.at(b, b), overlaps.at(b, a));
        const double loss = overlaps.at(b, b) - joining.gain;
        if (loss < best.loss) best = {loss, a, b, joining};
      }
    }
    return best;
  }

  /// Clusters the members around two directions. Returns how much more those explain, or 0
  /// once it is clear that this will not pay for a merger.
  double plan_split(Index k, double least_loss) {
    const Clusters& c = clusters_;
    const std::vector<Index>& members = c.members[k];
    if (members.size() < 2) return 0;
    // Two pairs of columns take turns as the halves' sums and as their directions, which are left
    // unnormalised: with few entries in a row, every pass over a column counts.
    arma::mat vectors(c.problem.columns(), 4, arma::fill::none);
    first_directions(k, vectors);
    std::array<double, 2> inverse_length{1, 1};
    double explained = 0;
    for (int pass = 0; pass < split_passes; ++pass) {
      const int from = pass % 2 * 2;
      const int to = 2 - from;
      vectors.cols(to, to + 1).zeros();
      std::array<double, 2> mass{};
      for (const Index i : members) {
        const double first = c.rows.dot(i, vectors.colptr(from)) * inverse_length[0];
        const double second = c.rows.dot(i, vectors.colptr(from + 1)) * inverse_length[1];
        half_[i] = second > first;
        half_weight_[i] = positive_part(std::max(first, second));
        c.rows.add_to(i, half_weight_[i], vectors.colptr(to + half_[i]));
        mass[half_[i]] += half_weight_[i] * half_weight_[i];
      }
      explained = 0;
      for (const int half : {0, 1}) {
        const double squared = c.squared_length(vectors.colptr(to + half));
        if (!(squared > 0 && mass[half] > 0)) return 0;
        explained += squared / mass[half];
        inverse_length[half] = 1 / std::sqrt(squared);
      }
      if (explained - c.explained[k] < least_loss / (split_passes - pass)) return 0;
    }
    return explained - c.explained[k];
  }

  /// v ± εu, for the cluster's direction v and the part u of its worst-explained row that v leaves.
  /// The rows then part by the sign of r·u. The row itself, as a direction, would attract too few.
  void first_directions(Index k, arma::mat& vectors) const {
    const Clusters& c = clusters_;
    const double to_score = c.explained[k] / c.mass[k];
    const auto unexplained = [&](Index i) {
      return c.norms[i] - to_score * c.weight[i] * c.weight[i];
    };
    const Index worst =
        *std::max_element(c.members[k].begin(), c.members[k].end(),
                          [&](Index a, Index b) { return unexplained(a) < unexplained(b); });
    if (c.explained[k] == 0) return void(vectors.zeros());
    const double score = c.along(worst, k) / std::sqrt(c.explained[k]);
    const double epsilon =
        0.1 / std::sqrt(std::max(c.norms[worst] - score * score, 1e-12 * c.explained[k]));
    for (const int half : {0, 1}) {
      const double step = half == 0 ? -epsilon : epsilon;
      vectors.col(half) =
          (1 - step * score) / std::sqrt(c.explained[k]) / std::sqrt(c.mass[k]) * c.sums.col(k);
      c.rows.add_to(worst, step, vectors.colptr(half));
    }
  }

  void apply(const Merger& merger, Index split) {
    Clusters& c = clusters_;
    const auto [first, second] = merger.joining.shares();
    for (const auto& [k, share] : {std::pair{merger.kept, first}, {merger.freed, second}}) {
      for (const Index i : c.members[k]) {
        c.owner[i] = static_cast<std::int32_t>(merger.kept);
        c.weight[i] *= share / std::sqrt(c.mass[k]);
      }
    }
    for (const Index i : c.members[split]) {
      c.owner[i] = static_cast<std::int32_t>(half_[i] ? merger.freed : split);
      c.weight[i] = half_weight_[i];
    }
  }

  Clusters& clusters_;
  std::vector<std::uint8_t> half_;
  std::vector<double> half_weight_;
  arma::vec gains_;
};

}  // namespace partition

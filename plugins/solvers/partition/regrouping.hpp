// The large move: split one cluster in two, and merge two others to make room. It mends what no
// row can mend alone, such as one topic in two clusters while two topics share another.
#pragma once

#include <algorithm>
#include <deque>

#include "halving.hpp"

namespace partition {

class Regrouping {
 public:
  explicit Regrouping(Clusters& clusters)
      : clusters_(clusters),
        halves_(clusters.problem.local_rows()),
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
    plan_splits(cheapest_merger(overlaps, used).loss);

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

  void plan_splits(double least_loss) {
    const Problem& problem = clusters_.problem;
    if (!problem.is_split()) {
      return clusters_.for_each_cluster([&](Index k) {
        Halving halving(clusters_, k, least_loss, halves_);
        for (; halving.going(); halving.tally()) halving.assign();
        gains_[k] = halving.gain();
      });
    }
    // A task may not exchange anything, so the threads take one cluster each, a pass at a time.
    for (Index first = 0; first < problem.rank(); first += problem.abi().threads) {
      std::deque<Halving> group;
      for (Index k = first; k < std::min(first + problem.abi().threads, problem.rank()); ++k)
        group.emplace_back(clusters_, k, least_loss, halves_);
      while (std::ranges::any_of(group, &Halving::going)) {
        problem.parallel(std::ssize(group), [&](Index at) {
          if (group[at].going()) group[at].assign();
        });
        for (Halving& halving : group) {
          if (halving.going()) halving.tally();
        }
      }
      for (Index k = first; const Halving& halving : group) gains_[k++] = halving.gain();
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
      c.owner[i] = static_cast<std::int32_t>(halves_.owner[i] == 1 ? merger.freed : split);
      c.weight[i] = halves_.weight[i];
    }
  }

  Clusters& clusters_;
  Halves halves_;
  arma::vec gains_;
};

}  // namespace partition

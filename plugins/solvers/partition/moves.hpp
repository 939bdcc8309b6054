// Moves of single rows. Giving each row to its best direction overlooks that a row pulls its own
// cluster's direction towards itself, so it stops early where clusters are small or rows are noisy.
// A move counts that pull exactly.
#pragma once

#include <algorithm>

#include "clusters.hpp"

namespace partition {

class Moves {
 public:
  explicit Moves(Clusters& clusters) : clusters_(clusters), rivals_(clusters.owner.size()) {}

  /// Notes row i's best other cluster and how far it is from moving there, from along[k] = rᵢ·Hₖ.
  /// Threads may note different rows at once.
  void note(Index i, const double* along) {
    const Clusters& c = clusters_;
    Rival rival{i, c.owner[i], 0};
    double gain = 0;
    for (std::int32_t k = 0; k < c.problem.rank(); ++k) {
      // The gain is below along²/(Eₖ − ‖r‖²), which spares most of the square roots.
      if (k == c.owner[i] || along[k] * along[k] <= gain * (c.explained[k] - c.norms[i])) continue;
      if (const double joined = Joining(c.explained[k], c.norms[i], along[k]).gain; joined > gain) {
        gain = joined;
        rival.cluster = k;
      }
    }
    rival.margin = gain > 0 ? (leaving_loss(i, along[c.owner[i]]) - gain) / c.norms[i] : HUGE_VAL;
    rivals_[i] = rival;
  }

  /// For a row that has just left `cluster`, and so lies near the border with it.
  void note_moved(Index i, std::int32_t cluster) { rivals_[i] = {i, cluster, 0}; }

  /// Sweeps over the rows nearest to moving, until none moves. Returns the number of moves.
  Index sweep(Index most_sweeps) {
    choose_watched();
    const Problem& problem = clusters_.problem;
    const Index count = std::ssize(watched_);
    const Index parts = problem.parts_for(2.0 * clusters_.rows.start(count));
    Index moves = 0;
    for (Index round = 0, before = -1; round < most_sweeps && moves > before; ++round) {
      // The threads find the few rows that would move now. Those are then tried one by one.
      problem.parallel(parts, [&](Index part) {
        for (Index r = count * part / parts; r < count * (part + 1) / parts; ++r) {
          watched_[r].margin = plan(watched_[r]).pays ? -1 : 1;
        }
      });
      before = moves;
      for (Rival& rival : watched_) moves += rival.margin < 0 && try_move(rival);
    }
    return moves;
  }

 private:
  struct Rival {
    Index row;
    std::int32_t cluster;
    double margin;  ///< By how much the move loses, over ‖r‖².
  };

  struct Plan {
    bool pays = false;
    double loss = 0;
    Joining joining;
  };

  /// What row i's cluster explains less without it: E − ‖H − g·r‖²/(1 − g²), for its entry g in G.
  double leaving_loss(Index i, double along) const {
    const Clusters& c = clusters_;
    const Index k = c.owner[i];
    const double g = c.weight[i] / std::sqrt(c.mass[k]);
    // A row that all but is its cluster would leave behind only rounding errors.
    if (1 - g * g < 1e-4) return HUGE_VAL;
    return g * (2 * along - g * (c.norms[i] + c.explained[k])) / (1 - g * g);
  }

  Plan plan(const Rival& rival) const {
    const Clusters& c = clusters_;
    const Index i = rival.row;
    if (rival.cluster == c.owner[i]) return {};
    const double loss = leaving_loss(i, c.along(i, c.owner[i]));
    const Joining joining(c.explained[rival.cluster], c.norms[i], c.along(i, rival.cluster));
    // A row that swamped its new cluster would leave the others only rounding errors.
    const bool bounded = joining.gain < 100 * joining.overlap;
    return {bounded && joining.gain - loss > 1e-10 * c.norms[i], loss, joining};
  }

  bool try_move(Rival& rival) {
    const auto [pays, loss, joining] = plan(rival);
    if (!pays) return false;
    Clusters& c = clusters_;
    const Index i = rival.row;
    const auto add = [&](double sign, double change) {
      c.rows.add_to(i, sign * c.weight[i], c.sums.colptr(c.owner[i]));
      c.mass[c.owner[i]] += sign * c.weight[i] * c.weight[i];
      c.explained[c.owner[i]] += change;
    };
    add(-1, -loss);
    std::swap(c.owner[i], rival.cluster);
    c.weight[i] = joining.gain / joining.overlap * std::sqrt(c.mass[c.owner[i]]);
    add(+1, joining.gain);
    return true;
  }

  /// A sweep costs an eighth of a pass over R. A row that is left out gets its turn next iteration.
  void choose_watched() {
    margins_.clear();
    for (const Rival& rival : rivals_) margins_.push_back(rival.margin);
    const auto cut =
        margins_.begin() + std::min(std::ssize(margins_) - 1, 16 + std::ssize(margins_) / 8);
    std::nth_element(margins_.begin(), cut, margins_.end());
    watched_.clear();
    for (const Rival& rival : rivals_) {
      if (rival.margin <= positive_part(*cut) && rival.margin < HUGE_VAL) watched_.push_back(rival);
    }
  }

  Clusters& clusters_;
  std::vector<Rival> rivals_;
  std::vector<Rival> watched_;
  std::vector<double> margins_;
};

}  // namespace partition

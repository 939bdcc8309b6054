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

  /// Notes how far row i is from moving to `rival`, from along[k] = rᵢ·Hₖ. Threads may note
  /// different rows at once.
  void note(Index i, std::int32_t rival, const double* along) {
    const Clusters& c = clusters_;
    const double gain = Joining(c.explained[rival], c.norms[i], along[rival]).gain;
    rivals_[i] = {i, rival, gain > 0 ? leaving_loss(i, along[c.owner[i]]) / gain - 1 : HUGE_VAL};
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
    double margin;  ///< The move's loss over its gain, less 1.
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

  /// A sweep reads a tenth of R. A row that is left out gets its turn next iteration.
  void choose_watched() {
    margins_.clear();
    const Index stride = 1 + std::ssize(rivals_) / 256;
    for (Index i = 0; i < std::ssize(rivals_); i += stride) margins_.push_back(rivals_[i].margin);
    const auto cut =
        margins_.begin() + std::min(std::ssize(margins_) - 1, 4 + std::ssize(margins_) / 10);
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

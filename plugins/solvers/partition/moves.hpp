// Moves of single rows. Giving each row to its best direction overlooks that a row pulls its own
// cluster's direction towards itself, so it stops early where clusters are small or rows are noisy.
// A move counts that pull exactly.
#pragma once

#include <algorithm>

#include "movers.hpp"

namespace partition {

class Moves {
 public:
  explicit Moves(Clusters& clusters) : clusters_(clusters), rivals_(clusters.owner.size()) {}

  /// Notes how far row i is from moving to `rival`, from along[k] = rᵢ·Hₖ. Threads may note
  /// different rows at once.
  void note(Index i, std::int32_t rival, const double* along) {
    const Clusters& c = clusters_;
    const double gain = Joining(c.explained[rival], c.norms[i], along[rival]).gain;
    const double loss = leaving_loss(c.owner[i], c.weight[i], c.norms[i], along[c.owner[i]]);
    rivals_[i] = {i, rival, gain > 0 ? loss / gain - 1 : HUGE_VAL};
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
          watched_[r].margin = plan(clusters_.rows, mover_of(watched_[r])).pays ? -1 : 1;
        }
      });
      before = moves;
      moves += try_eager();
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

  Mover mover_of(const Rival& rival) const {
    const Index i = rival.row;
    return {i, clusters_.owner[i], rival.cluster, clusters_.weight[i], clusters_.norms[i]};
  }

  /// What cluster k explains less without a row: E − ‖H − g·r‖²/(1 − g²), for its entry g in G.
  double leaving_loss(Index k, double weight, double norm, double along) const {
    const double g = weight / std::sqrt(clusters_.mass[k]);
    // A row that all but is its cluster would leave behind only rounding errors.
    if (1 - g * g < 1e-4) return HUGE_VAL;
    return g * (2 * along - g * (norm + clusters_.explained[k])) / (1 - g * g);
  }

  Plan plan(const Rows& rows, const Mover& mover) const {
    const Clusters& c = clusters_;
    const auto [i, owner, rival, weight, norm] = mover;
    if (rival == owner) return {};
    const double loss = leaving_loss(owner, weight, norm, c.along(rows, i, owner));
    const Joining joining(c.explained[rival], norm, c.along(rows, i, rival));
    // A row that swamped its new cluster would leave the others only rounding errors.
    const bool bounded = joining.gain < 100 * joining.overlap;
    return {bounded && joining.gain - loss > 1e-10 * norm, loss, joining};
  }

  bool try_move(const Rows& rows, Mover& mover) {
    const auto [pays, loss, joining] = plan(rows, mover);
    if (!pays) return false;
    Clusters& c = clusters_;
    const auto add = [&](double sign, double change) {
      rows.add_to(mover.row, sign * mover.weight, c.sums.colptr(mover.owner));
      c.mass[mover.owner] += sign * mover.weight * mover.weight;
      c.explained[mover.owner] += change;
    };
    add(-1, -loss);
    std::swap(mover.owner, mover.rival);
    mover.weight = joining.gain / joining.overlap * std::sqrt(c.mass[mover.owner]);
    add(+1, joining.gain);
    return true;
  }

  /// Tries the watched rows whose move would have paid. Returns the number of moves.
  Index try_eager() {
    movers_.clear();
    for (const Rival& rival : watched_) {
      if (rival.margin < 0) movers_.push_back(mover_of(rival));
    }
    Index moves = 0;
    for_all_movers(clusters_.problem, movers_,
                   [&](const Rows& rows, Mover& mover) { moves += try_move(rows, mover); });
    for (auto mover = movers_.begin(); Rival & rival : watched_) {
      if (!(rival.margin < 0)) continue;
      clusters_.owner[rival.row] = mover->owner;
      clusters_.weight[rival.row] = mover->weight;
      rival.cluster = mover++->rival;
    }
    return moves;
  }

  /// A sweep reads a tenth of R. A row that is left out gets its turn next iteration.
  void choose_watched() {
    const Problem& problem = clusters_.problem;
    const Index stride = 1 + problem.all_rows() / 256;
    margins_.assign((problem.all_rows() + stride - 1) / stride, 0);
    for (Index s = 0; s < std::ssize(margins_); ++s) {
      if (problem.holds(s * stride)) margins_[s] = rivals_[s * stride - problem.first_row()].margin;
    }
    problem.sum(margins_.data(), std::ssize(margins_));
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
  std::vector<Mover> movers_;
  std::vector<double> margins_;
};

}  // namespace partition

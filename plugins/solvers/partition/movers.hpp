// Each move changes the sums that the next one reads. So the few rows that would move are copied to
// all processes, in batches, and each makes all the moves: the result is that of one process.
#pragma once

#include <numeric>
#include <vector>

#include "clusters.hpp"

namespace partition {

/// All that a move needs to know of a row, beside its entries.
struct Mover {
  Index row;  ///< Within the Rows that come with it.
  std::int32_t owner;
  std::int32_t rival;
  double weight;
  double norm;  ///< ‖r‖²
};

/// Some movers of all processes with their rows, put together by sums in which each number has one
/// contributor.
class Batch {
 public:
  /// `mine` take the places from `first` on, among `count`.
  Batch(const Problem& problem, std::span<const Mover> mine, Index first, Index count)
      : columns_(problem.columns()), offsets_(count + 1) {
    const Rows rows = problem.rows();
    arma::mat facts(5, count, arma::fill::zeros);
    for (Index at = first; const Mover& mover : mine) {
      const auto length = static_cast<double>(rows.start(mover.row + 1) - rows.start(mover.row));
      facts.col(at++) =
          arma::vec{length, 1.0 * mover.owner, 1.0 * mover.rival, mover.weight, mover.norm};
    }
    problem.sum(facts);
    for (Index at = 0; at < count; ++at) {
      offsets_[at + 1] = offsets_[at] + static_cast<Index>(facts(0, at));
      movers.push_back({at, static_cast<std::int32_t>(facts(1, at)),
                        static_cast<std::int32_t>(facts(2, at)), facts(3, at), facts(4, at)});
    }

    // The values, and then for sparse rows their columns.
    entries_.zeros(offsets_.back(), rows.sparse() ? 2 : 1);
    for (Index k = offsets_[first]; const Mover& mover : mine) {
      rows.for_each(mover.row, [&](Index j, double value) {
        if (rows.sparse()) entries_.at(k, 1) = static_cast<double>(j);
        entries_.at(k++, 0) = value;
      });
    }
    problem.sum(entries_);
    if (rows.sparse()) indices_.assign(entries_.begin() + offsets_.back(), entries_.end());
  }

  Rows rows() const {
    return {entries_.n_cols == 2 ? offsets_.data() : nullptr, indices_.data(), entries_.memptr(),
            columns_};
  }

  std::vector<Mover> movers;

 private:
  Index columns_;
  std::vector<Index> offsets_;
  std::vector<std::int32_t> indices_;
  arma::mat entries_;
};

/// Calls visit(rows, mover) for the movers of all processes, in the order of their rows. What it
/// does to this process's own is kept. Collective.
template <class Visit>
void for_all_movers(const Problem& problem, std::vector<Mover>& mine, Visit visit) {
  if (!problem.is_split()) {
    for (Mover& mover : mine) visit(problem.rows(), mover);
    return;
  }
  // How many each process has, and then the entries of them all.
  arma::vec counts(problem.abi().processes + 1, arma::fill::zeros);
  counts[problem.abi().process] = static_cast<double>(mine.size());
  for (const Mover& mover : mine)
    counts.back() +=
        static_cast<double>(problem.rows().start(mover.row + 1) - problem.rows().start(mover.row));
  problem.sum(counts);
  const auto before =
      static_cast<Index>(std::reduce(counts.begin(), counts.begin() + problem.abi().process));
  const auto total = static_cast<Index>(std::reduce(counts.begin(), counts.end() - 1));

  constexpr double batch_entries = 1 << 16;
  const Index size = 1 + static_cast<Index>(batch_entries * total / (counts.back() + total + 1));
  for (Index top = 0; top < total; top += size) {
    const Index count = std::min(size, total - top);
    const Index begin = std::clamp<Index>(top - before, 0, std::ssize(mine));
    const Index end = std::clamp<Index>(top + count - before, 0, std::ssize(mine));
    const Index first = std::clamp<Index>(before - top, 0, count);
    Batch batch(problem, std::span(mine).subspan(begin, end - begin), first, count);
    for (Mover& mover : batch.movers) visit(batch.rows(), mover);
    for (Index r = begin; r < end; ++r) {
      const Index row = mine[r].row;
      mine[r] = batch.movers[first + r - begin];
      mine[r].row = row;
    }
  }
}

}  // namespace partition

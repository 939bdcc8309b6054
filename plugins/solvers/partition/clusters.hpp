// A clustering with the sums that give its error. For weights wᵢ, cluster k has the sum Uₖ = Σ wᵢrᵢ
// and the mass qₖ = Σ wᵢ². Its column of G is w/√qₖ, its row of H is Uₖ/√qₖ, and it explains
// Eₖ = ‖Uₖ‖²/qₖ of ‖R‖².
#pragma once

#include <onmf/kit/clustering.hpp>
#include <onmf/kit/items.hpp>

namespace partition {

using namespace onmf::kit;

struct Clusters : Clustering {
  explicit Clusters(const Problem& posed)
      : Clustering(posed.local_rows()),
        problem(posed),
        rows(posed.rows()),
        norms(posed.squared_row_norms()),
        members(posed.rank()),
        sums(posed.columns(), posed.rank()),
        mass(posed.rank(), arma::fill::zeros),
        explained(posed.rank()) {}

  /// Calls work(k) for each cluster. One thread takes a whole cluster, so its sum stays in that
  /// thread's cache, and the number of threads does not even change the rounding.
  template <class Work>
  void for_each_cluster(Work work) const {
    const auto entries = static_cast<double>(rows.start(problem.local_rows()));
    if (problem.parts_for(entries) > 1) return problem.parallel(problem.rank(), work);
    for (Index k = 0; k < problem.rank(); ++k) work(k);
  }

  /// Calls visit(i) for each local member of cluster k, whose rows lie far apart.
  template <class Visit>
  void for_each_member(Index k, Visit visit) const {
    const std::vector<Index>& list = members[k];
    for (std::size_t at = 0; at < list.size(); ++at) {
      if (at + 2 < list.size()) rows.prefetch(list[at + 2]);
      visit(list[at]);
    }
  }

  void list_members() {
    for (std::vector<Index>& list : members) list.clear();
    for (Index i = 0; i < problem.local_rows(); ++i) members[owner[i]].push_back(i);
  }

  /// The sums, from the owners and weights: one pass over R.
  void rebuild() {
    list_members();
    for_each_cluster([&](Index k) {
      sums.col(k).zeros();
      double squares = 0;
      for_each_member(k, [&](Index i) {
        rows.add_to(i, weight[i], sums.colptr(k));
        squares += weight[i] * weight[i];
      });
      mass[k] = squares;
    });
    problem.sum(sums);
    problem.sum(mass);
    for_each_cluster([&](Index k) { explained[k] = squared_length(sums.colptr(k)) / mass[k]; });
  }

  double squared_length(const double* vector) const {
    return dot(vector, vector, problem.columns());
  }

  /// rᵢ·Hₖ
  double along(const Rows& among, Index i, Index k) const {
    return among.dot(i, sums.colptr(k)) / std::sqrt(mass[k]);
  }

  void write_factors() {
    // Moves have added to the masses and taken from them. G's columns need them exact.
    mass.zeros();
    for (Index i = 0; i < problem.local_rows(); ++i) mass[owner[i]] += weight[i] * weight[i];
    problem.sum(mass);
    const arma::vec scale = 1 / arma::sqrt(mass);
    const Index p = problem.rank();
    Items(problem, ONMF_FACTOR_G).for_shares([&, g = problem.abi().g](Share share) {
      std::fill(g + share.begin * p, g + share.end * p, 0.0);
      for (Index i = share.begin; i < share.end; ++i)
        g[i * p + owner[i]] = weight[i] * scale[owner[i]];
    });
    Items(problem, ONMF_FACTOR_H).for_shares([&, h = problem.abi().h](Share share) {
      vectorised([=, n = problem.columns(), from = sums.memptr(), by = scale.memptr()] {
        for (Index top = share.begin; top < share.end; top += 64) {
          for (Index k = 0; k < p; ++k) {
            const double factor = by[k];
            const Index end = std::min(top + 64, share.end);
#pragma omp simd
            for (Index j = top; j < end; ++j)
              h[j * p + k] = positive_part(from[k * n + j] * factor);
          }
        }
      });
    });
  }

  Problem problem;
  Rows rows;
  std::span<const double> norms;            ///< ‖rᵢ‖²
  std::vector<std::vector<Index>> members;  ///< As of the last list_members.
  arma::mat sums;                           ///< n × p
  arma::vec mass;
  arma::vec explained;
};

}  // namespace partition

// Greedy k-means++ for directions. A row's distance is the part of it that no chosen direction v
// explains, ‖r‖² − max (r·v)². Each round draws a few rows with odds in proportion to that, scores
// them in one product, and keeps the one that explains most.
#include <onmf/kit/clustering.hpp>
#include <onmf/kit/items.hpp>
#include <onmf/kit/plugin.hpp>

using namespace onmf::kit;

class KmeansPp {
 public:
  static Description describe() {
    return {.name = "kmeans_pp",
            .summary = "Cluster the rows around directions chosen by greedy k-means++",
            .abilities = ONMF_DISTRIBUTED,
            .parameters = {
                integer("candidates", 0, "Rows tried for each direction; 0 means 2 + ln(rank)")
                    .at_least(0)
                    .at_most(1000)}};
  }

  explicit KmeansPp(const Setup& setup)
      : problem_(setup),
        rows_(problem_, ONMF_FACTOR_G),
        norms_(problem_.squared_row_norms()),
        clustering_(problem_.local_rows()),
        candidates_(setup.integer("candidates")) {
    if (candidates_ == 0) candidates_ = 2 + static_cast<Index>(std::log(problem_.rank()));
  }

  void initialise() {
    arma::mat directions(candidates_, problem_.columns());
    for (Index k = 0; k < problem_.rank(); ++k) {
      const std::vector<Index> drawn = draw_rows(k);
      if (drawn.empty()) break;
      for (Index c = 0; c < candidates_; ++c) {
        directions.row(c) = arma::normalise(problem_.fetch_row(drawn[c])).t();
      }
      problem_.multiply(directions, scores_);
      adopt(best_candidate(), k);
    }
    fill_empty_clusters(problem_, clustering_);
    write_factors(problem_, clustering_);
  }

 private:
  double unexplained(Index i) const {
    return positive_part(norms_[i] - clustering_.weight[i] * clustering_.weight[i]);
  }

  /// Rows of the whole matrix, or none if everything is explained.
  std::vector<Index> draw_rows(Index round) {
    running_.set_size(problem_.local_rows());
    double local = 0;
    for (Index i = 0; i < problem_.local_rows(); ++i) running_[i] = local += unexplained(i);

    const Index process = problem_.abi().process;
    arma::vec ends(problem_.abi().processes + 1, arma::fill::zeros);
    ends[process + 1] = local;
    problem_.sum(ends);
    ends = arma::cumsum(ends);
    if (ends.back() <= 1e-14 * problem_.squared_norm()) return {};

    arma::mat draws(candidates_, 1);
    problem_.random(draws, round);
    draws.transform([&](double uniform) -> double {
      const double at = uniform * ends.back();
      if (at <= ends[process] || at > ends[process + 1]) return 0;
      const double* const found =
          std::lower_bound(running_.begin(), running_.end(), std::min(at - ends[process], local));
      return static_cast<double>(problem_.first_row() + (found - running_.begin()));
    });
    problem_.sum(draws);
    return {draws.begin(), draws.end()};
  }

  Index best_candidate() {
    arma::mat explained;
    rows_.sum_matrices(explained, [&](Share share, arma::mat& sum) {
      sum.zeros(candidates_, 1);
      for (Index i = share.begin; i < share.end; ++i) {
        for (Index c = 0; c < candidates_; ++c) {
          const double weight = std::max(scores_.at(c, i), clustering_.weight[i]);
          sum[c] += weight * weight;
        }
      }
    });
    // Candidates that tie but for rounding go to the first, whatever the threads and the units.
    return static_cast<Index>(arma::find(explained >= (1 - 1e-12) * explained.max(), 1).eval()[0]);
  }

  void adopt(Index candidate, Index cluster) {
    for (Index i = 0; i < problem_.local_rows(); ++i) {
      if (scores_.at(candidate, i) <= (1 + 1e-12) * clustering_.weight[i]) continue;
      clustering_.owner[i] = static_cast<std::int32_t>(cluster);
      clustering_.weight[i] = scores_.at(candidate, i);
    }
  }

  Problem problem_;
  Items rows_;
  std::span<const double> norms_;
  Clustering clustering_;
  Index candidates_;
  arma::mat scores_;
  arma::vec running_;
};

ONMF_PLUGIN(KmeansPp)

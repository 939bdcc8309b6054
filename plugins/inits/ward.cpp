// Bottom-up merging, as in Ward's method: each row begins as a cluster, and the two whose merger
// adds least to the error are merged until p remain. It is the best start where clusters are small.
// Merging needs only the inner products of the clusters' rows of H, but all pairs of them, so above
// `limit` rows it runs on a sample.
#include <numeric>
#include <onmf/kit/clustering.hpp>
#include <onmf/kit/plugin.hpp>

using namespace onmf::kit;

/// Merges items given by their inner products. Each cluster remembers its cheapest partner.
class Merging {
 public:
  explicit Merging(arma::mat products)
      : K_(std::move(products)),
        explained_(K_.diag()),
        result_(width_of(K_)),
        alive_(K_.n_rows),
        partner_(K_.n_rows),
        cost_(K_.n_rows) {
    std::iota(result_.owner.begin(), result_.owner.end(), 0);
    std::fill(result_.weight.begin(), result_.weight.end(), 1);
    std::iota(alive_.begin(), alive_.end(), 0);
    for (const Index a : alive_) find_partner(a);
  }

  /// The weights are the entries of G.
  Clustering down_to(Index count) {
    while (std::ssize(alive_) > count) {
      const Index a = *std::min_element(alive_.begin(), alive_.end(),
                                        [&](Index x, Index y) { return cost_[x] < cost_[y]; });
      // Keeping the lower number keeps the clusters' order free of rounding.
      merge(std::min(a, partner_[a]), std::max(a, partner_[a]));
    }
    for (std::int32_t& owner : result_.owner) {
      owner = static_cast<std::int32_t>(std::lower_bound(alive_.begin(), alive_.end(), owner) -
                                        alive_.begin());
    }
    return result_;
  }

 private:
  double cost(Index a, Index b) const {
    return explained_[b] - Joining(explained_[a], explained_[b], K_.at(b, a)).gain;
  }

  void find_partner(Index a) {
    cost_[a] = HUGE_VAL;
    for (const Index b : alive_) {
      if (b != a && cost(a, b) < cost_[a])
        std::tie(cost_[a], partner_[a]) = std::pair(cost(a, b), b);
    }
  }

  void merge(Index a, Index b) {
    const Joining joining(explained_[a], explained_[b], K_.at(b, a));
    const auto [first, second] = joining.shares();
    for (std::size_t i = 0; i < result_.owner.size(); ++i) {
      if (result_.owner[i] != a && result_.owner[i] != b) continue;
      result_.weight[i] *= result_.owner[i] == a ? first : second;
      result_.owner[i] = static_cast<std::int32_t>(a);
    }
    std::erase(alive_, b);
    explained_[a] += joining.gain;
    for (const Index c : alive_)
      K_.at(a, c) = K_.at(c, a) = first * K_.at(c, a) + second * K_.at(c, b);
    // A pair with the new cluster is on record with that cluster, so only lost partners matter.
    for (const Index c : alive_) {
      if (c == a || partner_[c] == a || partner_[c] == b) find_partner(c);
    }
  }

  arma::mat K_;
  arma::vec explained_;
  Clustering result_;
  std::vector<Index> alive_;
  std::vector<Index> partner_;
  std::vector<double> cost_;
};

class Ward {
 public:
  static Description describe() {
    return {
        .name = "ward",
        .summary = "Merge rows bottom-up by least added error; best where clusters are small",
        .abilities = ONMF_DISTRIBUTED,
        .parameters = {integer("limit", 2000, "Above this many rows, merge a sample of this size")
                           .at_least(1)
                           .at_most(30000)}};
  }

  explicit Ward(const Setup& setup)
      : problem_(setup),
        size_(
            std::min(problem_.all_rows(), std::max(setup.integer("limit"), 2 * problem_.rank()))) {}

  void initialise() const {
    const std::vector<Index> sample = draw_sample();
    const Clustering merged = Merging(inner_products(sample)).down_to(problem_.rank());
    Clustering clustering(problem_.local_rows());
    for (Index s = 0; s < size_; ++s) {
      if (!problem_.holds(sample[s])) continue;
      clustering.owner[sample[s] - problem_.first_row()] = merged.owner[s];
      clustering.weight[sample[s] - problem_.first_row()] = merged.weight[s];
    }
    if (size_ < problem_.all_rows()) {
      write_factors(problem_, clustering);
      clustering = cluster_by_direction(problem_);
    }
    fill_empty_clusters(problem_, clustering);
    write_factors(problem_, clustering);
  }

 private:
  /// Knuth's selection sampling: each row is taken with the odds of still wanted over still left.
  std::vector<Index> draw_sample() const {
    arma::mat draws(1, problem_.all_rows());
    problem_.random(draws, 0);
    std::vector<Index> sample;
    for (Index row = 0; row < problem_.all_rows(); ++row) {
      if (draws[row] * (problem_.all_rows() - row) < size_ - std::ssize(sample))
        sample.push_back(row);
    }
    return sample;
  }

  arma::mat inner_products(const std::vector<Index>& sample) const {
    constexpr Index batch = 8;
    arma::mat K(size_, size_, arma::fill::zeros);
    arma::mat fetched(problem_.columns(), batch);
    const Rows rows = problem_.rows();
    const Index parts =
        problem_.parts_for(1.0 * batch * rows.start(std::min(size_, problem_.local_rows())));
    for (Index first = 0; first < size_; first += batch) {
      const Index count = std::min(batch, size_ - first);
      for (Index c = 0; c < count; ++c) fetched.col(c) = problem_.fetch_row(sample[first + c]);
      problem_.parallel(parts, [&](Index part) {
        for (Index s = first + part; s < size_; s += parts) {
          for (Index c = 0; c < count && problem_.holds(sample[s]); ++c) {
            K.at(first + c, s) = rows.dot(sample[s] - problem_.first_row(), fetched.colptr(c));
          }
        }
      });
    }
    problem_.sum(K);
    return arma::symmatu(K);
  }

  Problem problem_;
  Index size_;
};

ONMF_PLUGIN(Ward)

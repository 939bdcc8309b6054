// Directions far from each other: R's rows, random numbers, and every collective.
#include <onmf/kit/clustering.hpp>
#include <onmf/kit/plugin.hpp>

using namespace onmf::kit;

class Farthest {
 public:
  static Description describe() {
    return {.name = "v1_init",
            .summary = "An initialiser of ABI 1",
            .abilities = ONMF_DISTRIBUTED,
            .parameters = {real("jitter", 0.1, "How much chance decides").above(0).below(1)}};
  }

  explicit Farthest(const Setup& setup) : problem_(setup), jitter_(setup.real("jitter")) {}

  void initialise() {
    const std::span<const double> norms = problem_.squared_row_norms();
    arma::mat luck(1, problem_.local_rows());
    problem_.random(luck, 0, problem_.first_row());
    arma::mat explained(1, problem_.local_rows(), arma::fill::zeros);
    arma::mat H = problem_.H();
    for (Index k = 0; k < problem_.rank(); ++k) {
      const arma::mat left =
          (view(norms.data(), 1, problem_.local_rows()) - explained) % (1 + jitter_ * luck);
      const auto own = static_cast<Index>(left.index_max());
      const Index row = problem_.largest(left[own], problem_.first_row() + own).second;
      const arma::mat direction = arma::normalise(problem_.fetch_row(row)).t();
      arma::mat along;
      problem_.multiply(direction, along);
      explained = arma::max(explained, arma::square(along));
      H.row(k) = direction;
    }
    Clustering clustering = cluster_by_direction(problem_);
    fill_empty_clusters(problem_, clustering);
    write_factors(problem_, clustering);
  }

 private:
  Problem problem_;
  double jitter_;
};

ONMF_PLUGIN(Farthest)

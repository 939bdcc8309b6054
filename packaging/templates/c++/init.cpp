// An initialiser for onmf-host: deal the rows of R into clusters at random.
#include <onmf/kit/clustering.hpp>
#include <onmf/kit/plugin.hpp>

using namespace onmf::kit;

class Initialiser {
 public:
  static Description describe() {
    return {.name = "my_plugin",
            .summary = "Deal the rows into clusters at random",
            // `onmf-host check` tests what is declared here. See onmf/abi.h for the meanings.
            .abilities = ONMF_DISTRIBUTED};
  }

  explicit Initialiser(const Setup& setup) : problem_(setup) {}

  // EDIT HERE. Without a clustering, write to problem_.Gt() and problem_.H() directly.
  void initialise() const {
    arma::mat draws(1, problem_.local_rows());
    problem_.random(draws, /*stream=*/0, problem_.first_row());

    Clustering clustering(problem_.local_rows());
    for (Index i = 0; i < problem_.local_rows(); ++i) {
      clustering.owner[i] = static_cast<std::int32_t>(draws[i] * problem_.rank());
      clustering.weight[i] = 1;
    }
    fill_empty_clusters(problem_, clustering);
    write_factors(problem_, clustering);  // G with unit columns, and H = GᵀR
  }

 private:
  Problem problem_;
};

ONMF_PLUGIN(Initialiser)

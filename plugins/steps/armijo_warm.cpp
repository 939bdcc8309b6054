// Armijo's rule, begun at the block's last step: curvature changes slowly, so two trials are usual.
#include <onmf/kit/backtracking.hpp>

using namespace onmf::kit;

class ArmijoWarm {
 public:
  static Description describe() {
    return {.name = "armijo_warm",
            .summary = "Armijo's search, starting from the block's last step",
            .abilities = ONMF_MONOTONE | ONMF_DISTRIBUTED,
            .parameters = Backtracking::parameters(0.1)};
  }

  explicit ArmijoWarm(const Setup& setup) : backtracking_(setup) {}

  double choose_step(const Line& line) {
    const double step = backtracking_.search(line, last_);
    last_ = step > 0 ? step : 1;
    return step;
  }

 private:
  Backtracking backtracking_;
  double last_ = 1;
};

ONMF_PLUGIN(ArmijoWarm)

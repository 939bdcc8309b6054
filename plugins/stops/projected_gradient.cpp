// The criterion of Asadi and Povh: ‖∇ᴾF(G,H)‖ ≤ ε‖∇F(G⁰,H⁰)‖.
#include <onmf/kit/plugin.hpp>

using namespace onmf::kit;

class ProjectedGradient {
 public:
  static Description describe() {
    return {
        .name = "projected_gradient",
        .summary = "The paper's criterion: the projected gradient is a small share of the first",
        .abilities = ONMF_NEEDS_GRADIENT | ONMF_DISTRIBUTED,
        .parameters = {
            real("epsilon", 1e-10, "The share").at_least(0),
            integer("every", 1, "Iterations between tests, as each costs a product").at_least(1)}};
  }

  explicit ProjectedGradient(const Setup& setup)
      : epsilon_(setup.real("epsilon")), every_(setup.integer("every")) {}

  Verdict judge(const Progress& progress) {
    if (progress.iteration() % every_ != 0) return {};
    if (progress.iteration() == 0) first_ = progress.gradient_norm();
    const double now = progress.projected_gradient_norm();
    if (!std::isfinite(first_) || !(now <= epsilon_ * first_)) return {};
    return converged("the projected gradient is ", now > 0 ? now / first_ : 0,
                     " of the first gradient, within ", epsilon_);
  }

 private:
  double epsilon_;
  Index every_;
  double first_ = 0;
};

ONMF_PLUGIN(ProjectedGradient)

// A constant step. It descends only while it is below 2/L, for the block's largest curvature L.
#include <onmf/kit/plugin.hpp>

using namespace onmf::kit;

class Fixed {
 public:
  static Description describe() {
    return {.name = "fixed",
            .summary = "Always the same step, untested; one that is too long diverges",
            .abilities = ONMF_DISTRIBUTED,
            .parameters = {real("step", 0.01, "The step").above(0)}};
  }

  explicit Fixed(const Setup& setup) : step_(setup.real("step")) {}

  double choose_step(const Line&) const { return step_; }

 private:
  double step_;
};

ONMF_PLUGIN(Fixed)

// Projected-gradient steps: the products, the threads, the sums and the way to a step rule.
#include <onmf/kit/descent.hpp>
#include <onmf/kit/solver.hpp>

using namespace onmf::kit;

class Steps {
 public:
  static Description describe() {
    return {.name = "v1_solver",
            .summary = "A solver of ABI 1",
            .abilities = all_modes | ONMF_USES_PENALTY | ONMF_USES_STEP_RULE | ONMF_MONOTONE |
                         ONMF_DISTRIBUTED,
            .parameters = {integer("steps", 5, "Steps on each block").at_least(1).at_most(99)}};
  }

  Steps(const Setup& setup, Block& block) : descent_(block), steps_(setup.integer("steps")) {}

  Outcome update() {
    descent_.restart();
    Index taken = 0;
    while (taken < steps_ && descent_.projected_gradient() > 0 && descent_.step()) ++taken;
    return taken > 0 ? Outcome::going : Outcome::stuck;
  }

 private:
  Descent descent_;
  Index steps_;
};

ONMF_PLUGIN(Alternating<Steps>)

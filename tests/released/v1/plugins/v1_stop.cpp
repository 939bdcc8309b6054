// Ends at a given iteration, and reports every measure, for the test to hold against the record.
#include <onmf/kit/plugin.hpp>

using namespace onmf::kit;

class Witness {
 public:
  static Description describe() {
    return {.name = "v1_stop",
            .summary = "A criterion of ABI 1",
            .abilities = ONMF_ALWAYS_ENDS | ONMF_NEEDS_GRADIENT | ONMF_DISTRIBUTED,
            .parameters = {integer("at", 20, "The last iteration").at_least(0)}};
  }

  explicit Witness(const Setup& setup) : last_(setup.integer("at")) {}

  Verdict judge(const Progress& now) const {
    if (now.iteration() < last_) return {};
    return verdict(ONMF_OUT_OF_BUDGET, now.objective(), ' ', now.relative_error(), ' ',
                   now.infeasibility(), ' ', now.projected_gradient_norm(), ' ',
                   now.gradient_norm(), ' ', now.squared_norm(), ' ', now.seconds());
  }

 private:
  Index last_;
};

ONMF_PLUGIN(Witness)

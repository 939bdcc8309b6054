// A step rule for onmf-host: try twice the last step, and halve it until it decreases enough.
#include <onmf/kit/plugin.hpp>

using namespace onmf::kit;

class StepRule {
 public:
  static Description describe() {
    return {.name = "my_plugin",
            .summary = "Double the last step, then halve it until it decreases enough",
            // `onmf-host check` tests what is declared here. See onmf/abi.h for the meanings.
            .abilities = ONMF_MONOTONE | ONMF_DISTRIBUTED,
            .parameters = {
                real("sigma", 0.1, "Share of the predicted decrease to reach").above(0).below(1)}};
  }

  explicit StepRule(const Setup& setup) : sigma_(setup.real("sigma")) {}

  // EDIT HERE. Returns a step above 0, or 0 to give up. Each factor has an instance of its own.
  double choose_step(const Line& line) {
    double step = 2 * last_;
    while (step > 1e-20) {
      const onmf_trial trial = line.at(step, /*ceiling=*/0);
      if (trial.change < sigma_ * trial.predicted) return last_ = step;
      step /= 2;
    }
    last_ = 1;
    return 0;
  }

 private:
  double sigma_;
  double last_ = 1;
};

ONMF_PLUGIN(StepRule)

// A stopping criterion for onmf-host: stop when an iteration hardly changes the relative error.
#include <onmf/kit/plugin.hpp>

using namespace onmf::kit;

class Criterion {
 public:
  static Description describe() {
    return {.name = "my_plugin",
            .summary = "Stop when an iteration hardly changes the relative error",
            // `onmf-host check` tests what is declared here. See onmf/abi.h for the meanings.
            .abilities = ONMF_DISTRIBUTED,
            .parameters = {real("tolerance", 1e-6, "The change that counts as none").at_least(0)}};
  }

  explicit Criterion(const Setup& setup) : tolerance_(setup.real("tolerance")) {}

  // EDIT HERE. Called before the first iteration and after each one. Returns {} to go on.
  Verdict judge(const Progress& progress) {
    const double error = progress.relative_error();
    const double change = std::abs(error - before_);
    before_ = error;
    if (change <= tolerance_) {
      return converged("the relative error changed by ", change, ", within ", tolerance_);
    }
    return {};
  }

 private:
  double tolerance_;
  double before_ = HUGE_VAL;
};

ONMF_PLUGIN(Criterion)

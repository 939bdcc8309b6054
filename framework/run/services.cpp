#include "run/services.hpp"

#include "support/error.hpp"

namespace onmf {
namespace {

void require_factor(std::int32_t factor) {
  if (factor == ONMF_FACTOR_G || factor == ONMF_FACTOR_H) return;
  throw RunError("a plugin named the factor {}, which is neither ONMF_FACTOR_G nor _H", factor);
}

void require_width(Index width) {
  if (width < 1) throw RunError("a plugin asked for a product of width {}; the least is 1", width);
}

/// A rule may give up at a solution, where every change is rounding. Giving up from the very first
/// call, on a line that plainly descends, is a fault that would otherwise pass for convergence.
void require_reason_to_give_up(const Plugin& rule, const onmf_line& line, double squared_norm) {
  for (int exponent = 0; exponent >= -130; --exponent) {
    const double step = std::pow(10.0, exponent);
    onmf_trial trial{.size = sizeof(onmf_trial)};
    line.evaluate(&line, step, 0, &trial);
    if (trial.change < -1e-9 * squared_norm) {
      throw RunError(
          "the {} never accepts a step, although the step {:g} lowers the objective by {:.3g}{}",
          rule.title(), step, -trial.change,
          step < 1e-19 ? ". A step so short means that R's scale, or the weight, is too extreme"
                       : "");
    }
    if (trial.moved == 0) return;
  }
}

}  // namespace

template <class Service>
void Services::serve(const onmf_problem* problem, Service service) noexcept {
  Services& self = *static_cast<Services*>(problem->host);
  try {
    service(self);
  } catch (...) {
    if (!self.failure_) self.failure_ = std::current_exception();
  }
}

Services::Services(Workspace& workspace, RandomStream random,
                   const std::optional<PluginChoice>& step_rule)
    : workspace_(workspace), random_(random) {
  const Problem& problem = workspace.problem;
  const Matrix& matrix = problem.matrix;
  abi_ = {.size = sizeof abi_,
          .host = this,
          .rows = matrix.rows(),
          .columns = matrix.columns(),
          .rank = problem.rank,
          .orthogonal = ability_for(problem.formulation.orthogonal),
          .beta = problem.beta,
          .alpha = problem.alpha,
          .squared_norm = problem.squared_norm,
          .threads = workspace.pool.threads(),
          .processes = 1,
          .process = 0,
          .first_row = 0,
          .local_rows = matrix.rows(),
          .offsets = matrix.is_sparse() ? matrix.offsets().data() : nullptr,
          .indices = matrix.is_sparse() ? matrix.indices().data() : nullptr,
          .values = matrix.values().data(),
          .g = workspace.factors.g.data(),
          .h = workspace.factors.h.data(),
          .r_ht = workspace.r_ht.data(),
          .rt_g = workspace.rt_g.data(),
          .objective_to_beat = workspace.objective_to_beat};
  bind_products();
  bind_helpers();
  if (!step_rule) return;
  for (std::optional<Instance>& rule : step_rules_) rule.emplace(*step_rule);
}

void Services::bind_products() {
  abi_.update_product = [](const onmf_problem* problem, std::int32_t factor) {
    serve(problem, [&](Services& self) {
      require_factor(factor);
      factor == ONMF_FACTOR_G ? self.workspace_.update_r_ht() : self.workspace_.update_rt_g();
    });
  };
  abi_.multiply = [](const onmf_problem* problem, const double* x, Index width, double* out) {
    serve(problem, [&](Services& self) {
      require_width(width);
      self.workspace_.products.multiply(x, width, out);
    });
  };
  abi_.multiply_transposed = [](const onmf_problem* problem, const double* x, Index width,
                                double* out) {
    serve(problem, [&](Services& self) {
      require_width(width);
      self.workspace_.products.multiply_transposed(x, width, out);
    });
  };
  abi_.squared_row_norms = [](const onmf_problem* problem) {
    return static_cast<Services*>(problem->host)->workspace_.squared_row_norms();
  };
}

void Services::bind_helpers() {
  abi_.parallel = [](const onmf_problem* problem, Index count, void (*task)(void*, Index),
                     void* data) {
    serve(problem, [&](Services& self) {
      self.workspace_.pool.run(count, [&](Index index) { task(data, index); });
    });
  };
  abi_.random = [](const onmf_problem* problem, std::uint64_t stream, std::uint64_t first,
                   Index count, double* out) {
    const RandomStream numbers = static_cast<Services*>(problem->host)->random_.branch(stream);
    for (Index k = 0; k < count; ++k) out[k] = numbers.uniform(first + k);
  };
  // One process holds all the rows, so the collectives have nothing to exchange.
  abi_.sum = [](const onmf_problem*, double*, Index) {};
  abi_.largest = [](const onmf_problem*, double*, Index*) {};
  abi_.broadcast = [](const onmf_problem*, double*, Index, Index) {};
  abi_.choose_step = [](const onmf_problem* problem, std::int32_t factor, const onmf_line* line) {
    double step = 0;
    serve(problem, [&](Services& self) { step = self.choose_step(factor, *line); });
    return step;
  };
}

double Services::choose_step(std::int32_t factor, const onmf_line& line) {
  if (failure_) return 0;
  require_factor(factor);
  std::optional<Instance>& rule = step_rules_[factor];
  if (!rule) throw RunError("a plugin asked for a step, but does not declare ONMF_USES_STEP_RULE");
  const double step = rule->choose_step(line);
  if (step > 0) found_step_[factor] = true;
  if (!found_step_[factor]) require_reason_to_give_up(rule->plugin(), line, abi_.squared_norm);
  return step;
}

}  // namespace onmf

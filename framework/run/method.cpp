#include "run/method.hpp"

#include <algorithm>

#include "support/error.hpp"

namespace onmf {
namespace {

// The only plugins that the host knows by name.
constexpr const char* recommended_solver = "partition";
constexpr const char* recommended_descent = "apg_bcd";
constexpr const char* default_step_rule = "armijo";
constexpr const char* default_criterion = "objective_change";
constexpr const char* default_budget = "max_iterations:1000";
constexpr const char* default_first_start = "nndsvd";
constexpr const char* default_later_starts = "kmeans_pp";

constexpr Index recommended_starts = 10;

std::optional<PluginChoice> choose_step_rule(const MethodOptions& options, const Plugin& solver,
                                             const Registry& registry) {
  if (solver.has(ONMF_USES_STEP_RULE)) {
    return registry.choose(Kind::step_rule, options.step_rule.value_or(default_step_rule));
  }
  if (!options.step_rule) return std::nullopt;
  throw InputError(
      "--step has no effect: the {} uses no step rule. Leave it out, or choose a "
      "solver that `onmf-host list` shows with one",
      solver.title());
}

std::vector<PluginChoice> choose_criteria(std::vector<std::string> specs, const Plugin& solver,
                                          const Registry& registry) {
  if (specs.empty()) specs.emplace_back(default_criterion);
  std::vector<PluginChoice> criteria;
  bool bounded = false;
  for (const std::string& spec : specs) {
    const PluginChoice& criterion = criteria.emplace_back(registry.choose(Kind::criterion, spec));
    if (criterion->has(ONMF_NEEDS_GRADIENT) && !solver.has(ONMF_USES_PENALTY)) {
      throw InputError(
          "--stop {} has no effect: the {} has no penalised objective whose gradient "
          "could vanish. Use --stop {}",
          criterion->name, solver.title(), default_criterion);
    }
    bounded = bounded || criterion->has(ONMF_ALWAYS_ENDS);
  }
  if (!bounded) criteria.push_back(registry.choose(Kind::criterion, default_budget));
  return criteria;
}

void choose_starts(const MethodOptions& options, const Registry& registry, Method& method) {
  std::vector<std::string> specs = options.initialisers;
  if (options.start_folder) {
    if (specs.empty() && options.restarts.value_or(1) == 1) return;
    throw InputError("{} has no effect with --start, which is the one start; leave one of them out",
                     specs.empty() ? "--restarts" : "--init");
  }
  const Index usual = method.recommended && !options.wants_descent ? recommended_starts : 1;
  method.restarts = options.restarts.value_or(std::max(usual, std::ssize(specs)));
  if (std::ssize(specs) > method.restarts) {
    throw InputError("the last --init has no effect: {0} of them need --restarts {0} or more",
                     specs.size());
  }
  if (specs.empty()) {
    specs.emplace_back(default_first_start);
    if (method.restarts > 1) specs.emplace_back(default_later_starts);
  }
  for (const std::string& spec : specs) {
    method.initialisers.push_back(registry.choose(Kind::initialiser, spec));
  }
}

}  // namespace

const PluginChoice& Method::initialiser_for(Index start) const {
  return initialisers[std::min(start, std::ssize(initialisers) - 1)];
}

Method choose_method(const MethodOptions& options, const Registry& registry) {
  const char* const recommended = options.wants_descent ? recommended_descent : recommended_solver;
  Method method{.solver = registry.choose(Kind::solver, options.solver.value_or(recommended)),
                .seed = options.seed,
                .recommended = !options.solver};
  method.step_rule = choose_step_rule(options, *method.solver.plugin, registry);
  method.criteria = choose_criteria(options.criteria, *method.solver.plugin, registry);
  choose_starts(options, registry, method);
  return method;
}

void require_distributed(const Method& method) {
  const auto require = [](const PluginChoice& choice) {
    if (choice->has(ONMF_DISTRIBUTED)) return;
    throw InputError(
        "--mpi cannot be used with the {}, which does not declare ONMF_DISTRIBUTED; "
        "choose another, or run in one process",
        choice->title());
  };
  require(method.solver);
  if (method.step_rule) require(*method.step_rule);
  std::ranges::for_each(method.criteria, require);
  std::ranges::for_each(method.initialisers, require);
}

}  // namespace onmf

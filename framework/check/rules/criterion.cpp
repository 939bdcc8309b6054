#include <array>

#include "check/rules/rule.hpp"
#include "check/sessions/progress_session.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace onmf::check {
namespace {

constexpr Index long_run = 1'000'000;
constexpr std::array measurable{Course::settling, Course::exact, Course::wandering,
                                Course::diverging};

Finding stops_with_a_reason(const Subject& subject) {
  std::string reason;
  for (const Course course : measurable) {
    ProgressSession session(subject, course, long_run);
    session.finish();
    if (session.verdict() == ONMF_OK) continue;
    session.instance().require_message();
    if (reason.empty()) reason = session.instance().message();
  }
  if (!reason.empty()) return passed(fmt::format("\"{}\"", reason));
  subject.announce("");
  throw RunError(
      "the {} ends no run in {} iterations, not even one that fits exactly; look at its test and "
      "its defaults",
      subject.plugin().title(), format_count(long_run));
}

Finding nan_is_not_convergence(const Subject& subject) {
  ProgressSession session(subject, Course::unmeasurable, 100);
  session.finish();
  if (session.verdict() != ONMF_CONVERGED) return passed();
  throw RunError(
      "the {} reports convergence; test `value <= threshold`, which NaN fails, and not the "
      "opposite",
      subject.plugin().title());
}

Finding declares_its_gradient(const Subject& subject) {
  bool reads = false;
  for (const Course course : measurable) {
    ProgressSession session(subject, course, 5000);
    session.finish();
    reads = reads || session.read_gradient();
  }
  subject.announce("");
  if (reads == subject.plugin().has(ONMF_NEEDS_GRADIENT)) return passed();
  throw RunError("the {} reads {} gradient; {} ONMF_NEEDS_GRADIENT", subject.plugin().title(),
                 reads ? "a" : "no", reads ? "declare" : "do not declare");
}

Finding is_budget(const Subject& subject) {
  Index latest = 0;
  for (const Course course : measurable) {
    ProgressSession session(subject, course, long_run);
    session.finish();
    latest = std::max(latest, session.iteration());
    if (session.verdict() != ONMF_OK) continue;
    throw RunError(
        "the {} goes on beyond {} iterations; end every run, or do not declare ONMF_ALWAYS_ENDS",
        subject.plugin().title(), format_count(long_run));
  }
  return passed("every run ends by iteration " + format_count(latest));
}

}  // namespace

Rules criterion_rules() {
  return {{"it stops a run, and says why", stops_with_a_reason},
          {"NaN does not pass for convergence", nan_is_not_convergence},
          {"it declares whether it reads a gradient", declares_its_gradient},
          {"it is a budget", is_budget, ONMF_ALWAYS_ENDS}};
}

}  // namespace onmf::check

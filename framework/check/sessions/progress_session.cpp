#include "check/sessions/progress_session.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "support/random.hpp"

namespace onmf::check {
namespace {

constexpr double squared_norm = 4;

/// How far the run is from its solution. Every measure follows from this.
double remoteness(Course course, Index iteration) {
  const auto k = static_cast<double>(iteration);
  switch (course) {
    case Course::settling:
      return std::exp(-k / 10);
    case Course::exact:
      return std::exp(-k / 3);
    case Course::wandering:
      return 0.5 + RandomStream(1).uniform(iteration) / 2;
    case Course::diverging:
      return 1 + k;
    case Course::unmeasurable:
      break;
  }
  return NAN;
}

}  // namespace

ProgressSession::ProgressSession(const Subject& subject, Course course, Index most_iterations)
    : course_(course), most_iterations_(most_iterations), criterion_(subject.choice) {
  constexpr std::array runs{"settles", "reaches an exact fit", "never settles", "diverges",
                            "has NaN for every measure"};
  subject.announce(fmt::format("on a run that {}", runs.at(static_cast<std::size_t>(course))));
}

bool ProgressSession::advance() {
  if (verdict_ != ONMF_OK || judged_ > most_iterations_) return false;
  const auto ask = [](const onmf_progress* progress, std::int32_t which) {
    return static_cast<ProgressSession*>(progress->host)->measure(which);
  };
  verdict_ = criterion_.judge(
      {sizeof(onmf_progress), this, judged_, static_cast<double>(judged_), squared_norm, ask});
  ++judged_;
  return true;
}

Session::State ProgressSession::state() const {
  return {static_cast<double>(judged_), static_cast<double>(verdict_)};
}

double ProgressSession::measure(std::int32_t which) {
  const double remote = remoteness(course_, judged_);
  const double error = (course_ == Course::exact ? 0 : 0.3) + 0.6 * remote;
  read_gradient_ =
      read_gradient_ || which == ONMF_GRADIENT_NORM || which == ONMF_PROJECTED_GRADIENT_NORM;
  switch (which) {
    case ONMF_OBJECTIVE:
      return squared_norm * error * error / 2;
    case ONMF_RELATIVE_ERROR:
      return error;
    case ONMF_INFEASIBILITY:
      return remote / 2;
    case ONMF_GRADIENT_NORM:
      return error + remote;
    case ONMF_PROJECTED_GRADIENT_NORM:
      return remote;
    default:
      return NAN;
  }
}

}  // namespace onmf::check

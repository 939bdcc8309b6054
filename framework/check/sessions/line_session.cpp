#include "check/sessions/line_session.hpp"

#include <algorithm>
#include <cmath>

#include "matrix/statistics.hpp"
#include "support/error.hpp"

namespace onmf::check {
namespace {

using Trouble = Landscape::Trouble;

// Two entries of b are negative, so that the projection has work to do.
constexpr std::array a{0.3, 0.7, 1.0, 1.6, 2.5, 4.0};
constexpr std::array b{0.2, -0.3, 0.5, 0.9, -0.1, 1.1};

}  // namespace

LineSession::LineSession(const Subject& subject, const Landscape& landscape)
    : landscape_(landscape), rule_(subject.choice) {
  subject.announce(fmt::format("on {}", landscape.name));
  line_.size = sizeof line_;
  line_.context = this;
  line_.evaluate = [](const onmf_line* line, double step, double ceiling, onmf_trial* trial) {
    static_cast<LineSession*>(line->context)->evaluate(step, ceiling, *trial);
  };
  x_ = {0.9, 0.8, 0, 0.1, 0.6, 1.2};
  gradient_ = gradient_at(x_);
  move_to(x_);
}

bool LineSession::advance() {
  if (steps_left_ == 0) return false;
  --steps_left_;
  last_step_ = rule_.choose_step(line_);
  if (!misuse_.empty()) throw RunError("the {} {}", rule_.plugin().title(), misuse_);
  move_to(moved_by(last_step_));
  // A rule that does not promise descent may diverge, and the host would end such a run.
  if (last_step_ == 0 || !(value() < 1e30)) steps_left_ = 0;
  return true;
}

double LineSession::value_at(const Point& x) {
  double sum = std::pow(sum_of_squares(x) - 1, 2) / 4;
  for (std::size_t i = 0; i < x.size(); ++i) sum += (a[i] * x[i] / 2 - b[i]) * x[i];
  return sum;
}

LineSession::Point LineSession::gradient_at(const Point& x) const {
  Point gradient{};
  if (landscape_.trouble == Trouble::stationary) return gradient;
  for (std::size_t i = 0; i < x.size(); ++i) {
    gradient[i] = landscape_.scale * ((a[i] + sum_of_squares(x) - 1) * x[i] - b[i]);
  }
  return gradient;
}

LineSession::Point LineSession::moved_by(double step) const {
  Point y{};
  for (std::size_t i = 0; i < y.size(); ++i) y[i] = std::max(x_[i] - step * gradient_[i], 0.0);
  return y;
}

void LineSession::evaluate(double step, double ceiling, onmf_trial& trial) {
  if (!(step > 0)) {
    misuse_ =
        fmt::format("tried the step {}; try only steps above 0, and answer 0 to give up", step);
  }
  if (trial.size < sizeof trial)
    misuse_ = "left a trial's size unset; set it to sizeof(onmf_trial)";

  const Point y = moved_by(step);
  trial.predicted = 0;
  for (std::size_t i = 0; i < y.size(); ++i) trial.predicted += gradient_[i] * (y[i] - x_[i]);
  trial.change = landscape_.scale * (value_at(y) - value());
  if (landscape_.trouble == Trouble::rounding && y != x_) trial.change = 1e-17;
  if (landscape_.trouble == Trouble::overflow && step > 1e-3) trial.change = NAN;
  if (trial.change > ceiling) {
    trial.change = std::min(trial.change, ceiling + 1e-9 * (landscape_.scale + std::abs(ceiling)));
  }
}

void LineSession::move_to(const Point& y) {
  const Point next = gradient_at(y);
  line_.ss = line_.sy = line_.yy = 0;
  for (std::size_t i = 0; i < y.size(); ++i) {
    const double move = y[i] - x_[i];
    const double turn = next[i] - gradient_[i];
    line_.ss += move * move;
    line_.sy += move * turn;
    line_.yy += turn * turn;
  }
  x_ = y;
  gradient_ = next;
}

}  // namespace onmf::check

#pragma once

#include <array>
#include <string>
#include <string_view>

#include "check/sessions/session.hpp"
#include "loader/instance.hpp"

namespace onmf::check {

/// f(x) = scale · (Σ ½aᵢxᵢ² − bᵢxᵢ + ¼(‖x‖² − 1)²) over x ≥ 0: a block's problem in small.
struct Landscape {
  enum class Trouble {
    none,
    stationary,  ///< The projected gradient is 0.
    rounding,    ///< Every move seems to raise f, by next to nothing.
    overflow,    ///< All but the shortest steps give NaN.
  };

  std::string_view name;
  double scale = 1;
  Trouble trouble = Trouble::none;
};

inline constexpr Landscape ordinary_line{"an ordinary line"};
inline constexpr Landscape steep_line{"a steep line", 1e4};
inline constexpr Landscape flat_line{"a flat line", 1e-6};

/// Projected-gradient descent with a step rule's steps. It takes every liberty that the ABI gives a
/// solver, so it understates each change that is above the rule's ceiling.
class LineSession : public Session {
 public:
  LineSession(const Subject& subject, const Landscape& landscape);

  /// Throws a RunError if the rule fails, or misuses the line.
  bool advance() override;

  State state() const override { return {x_.begin(), x_.end()}; }

  double value() const { return value_at(x_); }  ///< f(x) / scale
  double last_step() const { return last_step_; }

 private:
  using Point = std::array<double, 6>;

  static double value_at(const Point& x);
  Point gradient_at(const Point& x) const;
  Point moved_by(double step) const;
  void evaluate(double step, double ceiling, onmf_trial& trial);
  void move_to(const Point& y);

  Landscape landscape_;
  Instance rule_;
  Point x_{};
  Point gradient_{};
  onmf_line line_{};
  int steps_left_ = 30;
  double last_step_ = 0;
  std::string misuse_;
};

}  // namespace onmf::check

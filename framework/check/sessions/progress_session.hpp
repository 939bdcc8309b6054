#pragma once

#include "check/sessions/session.hpp"
#include "loader/instance.hpp"

namespace onmf::check {

/// How a made-up run goes.
enum class Course { settling, exact, wandering, diverging, unmeasurable };

/// A criterion that judges a made-up run, in which an iteration takes one second.
class ProgressSession : public Session {
 public:
  ProgressSession(const Subject& subject, Course course, Index most_iterations);

  bool advance() override;
  State state() const override;

  onmf_status verdict() const { return verdict_; }
  Index iteration() const { return judged_ - 1; }  ///< Of the last verdict
  bool read_gradient() const { return read_gradient_; }
  const Instance& instance() const { return criterion_; }

 private:
  double measure(std::int32_t which);

  Course course_;
  Index most_iterations_;
  Instance criterion_;
  Index judged_ = 0;
  onmf_status verdict_ = ONMF_OK;
  bool read_gradient_ = false;
};

}  // namespace onmf::check

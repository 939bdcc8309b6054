#pragma once

#include <memory>
#include <vector>

#include "check/subject.hpp"

namespace onmf::check {

/// One instance of a plugin of any kind at work, a call at a time.
class Session {
 public:
  using State = std::vector<double>;

  Session() = default;
  virtual ~Session() = default;
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  /// Makes the next call into the plugin, or returns false if the work is over.
  virtual bool advance() = 0;

  /// All that the plugin's answers have led to so far.
  virtual State state() const = 0;

  /// Makes all the remaining calls.
  State finish();
};

/// ‖a − b‖ / max(‖a‖, ‖b‖)
double distance(const Session::State& a, const Session::State& b);

}  // namespace onmf::check

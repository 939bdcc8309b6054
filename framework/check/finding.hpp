#pragma once

#include <string>

namespace onmf::check {

enum class Outcome : char { passed, failed, untested };

/// What became of one rule.
struct Finding {
  Outcome outcome = Outcome::passed;
  std::string detail;  ///< What was measured; after a failure, also what to change.
};

}  // namespace onmf::check

#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "input/read.hpp"
#include "support/errors.hpp"
#include "support/process.hpp"

namespace onmf::test {

using nlohmann::json;

/// A folder in which to run the host. A command is its arguments, with spaces between them.
struct Workbench : Scratch {
  /// It starts with pets.csv, whose exact factors are the directions (4, 3, 0, 0) and (0, 0, 5,
  /// 12).
  Workbench();

  /// These must succeed.
  std::string text(const std::string& command) const;
  json record(const std::string& command) const;

  /// This must end with status 2. Returns the message.
  std::string refusal(const std::string& command) const;

  NamedMatrix table(const std::string& name) const;
  void check_close(const std::string& name, const std::string& other, double tolerance) const;
};

}  // namespace onmf::test

// The ABI's rules, tried on a plugin of any kind.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "check/finding.hpp"
#include "loader/registry.hpp"

namespace onmf::check {

/// Called for each rule as soon as it is decided. `claim` says what holds if the rule passes.
using Report = std::function<void(std::string_view claim, const Finding& finding)>;

/// Each rule gets `seconds` in a child process, and the plugin is never loaded into this one.
/// A SPEC that names no file, or has a bad parameter, is an InputError; all else is a finding.
void check_plugin(const std::string& spec, const Registry& registry, double seconds,
                  const Report& report);

}  // namespace onmf::check

// The two ways in which a command goes wrong. A message names the place, the cause and the cure.
#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

namespace onmf {

/// Bad usage or bad input: the user can mend it. Exit status 2.
class InputError : public std::runtime_error {
 public:
  template <class... Args>
  explicit InputError(fmt::format_string<Args...> format, Args&&... args)
      : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

/// Work that was asked for properly broke down. Exit status 1.
class RunError : public std::runtime_error {
 public:
  template <class... Args>
  explicit RunError(fmt::format_string<Args...> format, Args&&... args)
      : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

}  // namespace onmf

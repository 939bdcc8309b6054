#pragma once

#include <string>
#include <vector>

#include "loader/plugin.hpp"

namespace onmf::host {

struct Ability {
  std::uint64_t bit;
  std::string name;
  std::string meaning;
};

/// What a plugin declares, beside its modes.
std::vector<Ability> abilities_of(const Plugin& plugin);

}  // namespace onmf::host

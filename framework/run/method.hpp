// How a problem is to be solved: the plugins, and the starts.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "loader/registry.hpp"
#include "support/buffer.hpp"

namespace onmf {

inline constexpr std::uint64_t default_seed = 1;

/// As the user gave them: what is empty takes its default.
struct MethodOptions {
  std::optional<std::string> solver;
  std::optional<std::string> step_rule;
  std::vector<std::string> criteria;
  std::vector<std::string> initialisers;
  std::optional<std::string> start_folder;
  std::optional<Index> restarts;
  std::uint64_t seed = default_seed;
  /// A weight was asked for, or no constraint: the recommended solver is then another.
  bool wants_descent = false;
};

struct Method {
  PluginChoice solver;
  std::optional<PluginChoice> step_rule;
  std::vector<PluginChoice> criteria;
  std::vector<PluginChoice> initialisers;  ///< None when the start comes from a folder.
  Index restarts = 1;
  std::uint64_t seed = default_seed;
  bool recommended = false;  ///< The user named no solver.

  /// The starts take the initialisers in turn, and the last one serves all that remain.
  const PluginChoice& initialiser_for(Index start) const;
};

/// Loads the plugins and fills in the defaults. An option without effect is an InputError.
Method choose_method(const MethodOptions& options, const Registry& registry);

/// Throws an InputError that names the first plugin that cannot work on a split matrix.
void require_distributed(const Method& method);

}  // namespace onmf

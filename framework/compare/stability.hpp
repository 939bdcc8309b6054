#pragma once

#include <optional>
#include <vector>

#include "compare/outcome.hpp"

namespace onmf::compare {

/// The mean adjusted Rand index between the clusters of different seeds: 1 if all agree, and near 0
/// if they agree by chance alone. Empty with fewer than two runs.
std::optional<double> stability_of(const std::vector<const Outcome*>& runs);

}  // namespace onmf::compare

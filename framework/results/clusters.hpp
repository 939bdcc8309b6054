#pragma once

#include <vector>

#include "matrix/factors.hpp"
#include "run/dataset.hpp"

namespace onmf {

/// For each row, the factor k that adds most to it, the largest Gᵢₖ‖Hₖ‖, counted from 1; or 0 if
/// none adds anything. With an orthogonal H, the same for each column.
std::vector<Index> clusters_of(const Factors& factors, Orthogonal mode);

}  // namespace onmf

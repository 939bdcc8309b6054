#pragma once

#include <string>
#include <vector>

#include "results/run.hpp"
#include "results/transform/placement.hpp"

namespace onmf::host {

/// "3,891 × 4,303, sparse with 176,347 nonzeros (1.05%)"
std::string shape_of(Index rows, Index columns, Index nonzeros, bool sparse);

/// What a person reads at the end of a run. `saved` is says what was saved, if anything.
std::string summary_of(const Run& run, const std::string& saved);

/// The same for `transform`.
std::string summary_of(const Placement& placed, const Model& model, const std::string& saved);

}  // namespace onmf::host

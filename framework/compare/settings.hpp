#pragma once

#include <vector>

#include "compare/plan.hpp"
#include "compare/table.hpp"

namespace onmf::compare {

/// What was run, for a reader who would check it or repeat it: the data, contenders and starts.
std::vector<Table> setting_tables(const Plan& plan);

}  // namespace onmf::compare

#pragma once

#include <vector>

#include "compare/schedule.hpp"
#include "compare/table.hpp"

namespace onmf::compare {

/// What was run, for a reader who would check it or repeat it: the data, contenders and starts.
std::vector<Table> setting_tables(const Schedule& schedule);

}  // namespace onmf::compare

// The options of compare, and their way into the library's terms.
#pragma once

#include <vector>

#include "compare/study.hpp"
#include "tools/host/arguments.hpp"

namespace onmf::host {

std::vector<OptionGroup> compare_groups();

compare::Study study_of(const Arguments& arguments, const Registry& registry);

/// --data-path, for the commands that look into the catalogue.
Option data_path_option();

}  // namespace onmf::host

// The options of compare, and their way into the library's terms.
#pragma once

#include <vector>

#include "compare/study.hpp"
#include "tools/host/arguments.hpp"

namespace onmf::host {

std::vector<OptionGroup> compare_groups();

/// For --show: refuses the options that say what to run.
void require_only_showing_options(const Arguments& arguments);

compare::Study study_of(const Arguments& arguments, const Registry& registry);

}  // namespace onmf::host

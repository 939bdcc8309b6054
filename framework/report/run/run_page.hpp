#pragma once

#include <string>

#include "results/run.hpp"

namespace onmf::report {

/// A run's report.html. Its size does not grow with the matrix.
std::string page_of(const Run& run);

}  // namespace onmf::report

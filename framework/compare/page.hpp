#pragma once

#include <string>

#include "compare/verdict.hpp"

namespace onmf::compare {

/// The text of report.html. The scripts in page/ draw it.
std::string page_of(const Verdict& verdict);

}  // namespace onmf::compare

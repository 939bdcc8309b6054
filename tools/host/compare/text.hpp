#pragma once

#include <string>

#include "compare/verdict.hpp"

namespace onmf::host {

/// What a person reads at the end of a comparison. `saved` is the last line's text.
std::string text_of(const compare::Verdict& verdict, const std::string& saved);

}  // namespace onmf::host

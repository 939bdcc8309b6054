// What makes two comparisons the same one, so that the second may go on from the first.
#pragma once

#include <string>

#include "compare/plan.hpp"

namespace onmf::compare {

/// Lines of `name = value`: every setting in force, and checksums of the data and the plugins.
std::string identity_of(const Plan& plan);

/// The first few lines in which two identities differ, as a clause for an error message.
std::string difference_between(const std::string& earlier, const std::string& now);

}  // namespace onmf::compare

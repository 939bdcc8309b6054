#pragma once

#include <optional>

#include "run/method.hpp"
#include "run/problem.hpp"
#include "run/watch.hpp"

namespace onmf {

/// Makes the method's starts, or the one from `start` (in the user's terms), and keeps the lowest
/// objective. A plugin's failure is a result with the status `failed`, not an exception.
/// `earlier_seconds` count against a time limit. Collective: the factors are split as the problem
/// is.
Result factorise(const Problem& problem, const Method& method, ThreadPool& pool,
                 const Watch& watch = {}, std::optional<Factors> start = {},
                 double earlier_seconds = 0);

}  // namespace onmf

#pragma once

#include <optional>

#include "run/factorise.hpp"

namespace onmf {

/// Looks for a low weight at which a penalty solver's infeasibility is at most `limit`, as a lower
/// weight leaves a lower error. The method's starts are made at the problem's own weight; each
/// later weight goes on from the factors of an earlier one.
///
/// The result is the lowest error that met the limit, or else the lowest infeasibility, and the
/// problem is left with its weight. Its iterations and trace follow all the weights that led to it.
Result search_weight(Problem& problem, const Method& method, double limit, ThreadPool& pool,
                     const Watch& watch = {}, std::optional<Factors> start = {});

}  // namespace onmf

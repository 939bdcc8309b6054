#pragma once

#include <functional>

#include "team/team.hpp"

namespace onmf {

/// Runs `work` in `size` threads that stand in for processes, so that work on a split matrix can be
/// tried without MPI. An error in any of them is thrown here.
void as_team_of_threads(int size, const std::function<void(Team&)>& work);

}  // namespace onmf

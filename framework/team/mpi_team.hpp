// The processes that mpirun or srun started. MPI is optional at build time.
#pragma once

#include <optional>
#include <string>

#include "team/team.hpp"

namespace onmf {

/// The library's name and version, if this build has one.
std::optional<std::string> mpi_version();

/// Starts MPI on the first call. Without it in the build, that is an InputError.
Team& mpi_team();

bool in_mpi_team();

/// Waits for the others, and ends MPI. A process that exits without this takes them all along.
void leave_mpi_team();

}  // namespace onmf

#include "team/mpi_team.hpp"

#include <utility>

#include "support/error.hpp"
#include "team/mpi_transport.hpp"

namespace onmf {
namespace {

/// No static object owns it: a plugin's exit() would then wait for the others, and they for it.
Team* joined = nullptr;

}  // namespace

std::optional<std::string> mpi_version() {
  if constexpr (ONMF_WITH_MPI) return mpi_library();
  return std::nullopt;
}

Team& mpi_team() {
  if constexpr (ONMF_WITH_MPI) {
    if (joined == nullptr) joined = new Team(open_mpi_transport());
    return *joined;
  }
  throw InputError(
      "--mpi needs MPI, and this program was built without it; install libopenmpi-dev and "
      "openmpi-bin, run `cmake build`, and build again");
}

bool in_mpi_team() {
  return joined != nullptr;
}

void leave_mpi_team() {
  delete std::exchange(joined, nullptr);
}

}  // namespace onmf

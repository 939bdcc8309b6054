#pragma once

#include "support/process.hpp"

namespace onmf::test {

/// onmf-host --mpi in processes that talk through this machine's memory and loopback alone. One
/// that hangs fails its test after five minutes.
inline Finished run_split(int processes, const Words& arguments, const std::string& folder = "") {
  // Open MPI keeps memory until the process ends, and two at once would race to make one folder.
  const Scratch own;
  const Words environment{"env", "ASAN_OPTIONS=detect_leaks=0", "TMPDIR=" + own.path()};
  const Words mpirun{"mpirun", "--allow-run-as-root", "--oversubscribe", "--timeout", "300"};
  const Words local{"--mca", "btl", "self,vader", "--mca", "oob_tcp_if_include", "lo"};
  const Words host{"--bind-to", "none", "-n", std::to_string(processes), host_path(), "--mpi"};
  return Process(environment + mpirun + local + host + arguments, folder).wait();
}

}  // namespace onmf::test

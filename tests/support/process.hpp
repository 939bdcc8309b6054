// Running programs as a user would, with no shell in between.
#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "support/scratch.hpp"

namespace onmf::test {

using Words = std::vector<std::string>;

inline Words operator+(Words a, const Words& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

struct Finished {
  int status;  ///< The exit status, or minus the signal that killed it.
  std::string out;
  std::string err;
};

class Process {
 public:
  /// The program is looked for in PATH. `folder` is its working directory, if not empty.
  explicit Process(const Words& command, const std::string& folder = "");
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  pid_t id() const { return id_; }
  Finished wait();

 private:
  Scratch streams_;
  pid_t id_ = 0;
};

/// The onmf-host of this build tree.
std::string host_path();

inline Finished run_host(const Words& arguments, const std::string& folder = "") {
  return Process(Words{host_path()} + arguments, folder).wait();
}

}  // namespace onmf::test

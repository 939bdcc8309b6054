#include <chrono>
#include <csignal>
#include <fstream>
#include <thread>

#include "support/errors.hpp"
#include "support/process.hpp"

namespace onmf::test {
namespace {

/// Linux shows the signals that a process catches as a mask, with signal 1 in the lowest bit.
bool catches(pid_t process, int signal) {
  std::ifstream status(fmt::format("/proc/{}/status", process));
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with("SigCgt:"))
      return (std::stoull(line.substr(7), nullptr, 16) >> (signal - 1) & 1) != 0;
  }
  return false;
}

TEST_CASE("a signal ends the run, which is still reported and saved") {
  for (const int signal : {SIGINT, SIGTERM}) {
    const Scratch scratch;
    Process host({host_path(), "--plugin", "ding", "--stop", "time_limit:600", "--restarts", "3",
                  "--output", scratch.path()});
    for (int wait = 0; wait < 6000 && !catches(host.id(), signal); ++wait) {
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    kill(host.id(), signal);
    const Finished run = host.wait();
    CHECK(run.status == 128 + signal);
    check_mentions(run.out, {"interrupted", "Error"});
    check_mentions(scratch.read("run.json"), {R"("status": "interrupted")", R"("starts_made": 1)"});
    check_mentions(scratch.read("G.csv"), {"\nrow100,"});
  }
}

}  // namespace
}  // namespace onmf::test

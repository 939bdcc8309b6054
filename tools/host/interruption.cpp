#include "tools/host/interruption.hpp"

#include <csignal>
#include <ctime>

namespace onmf::host {
namespace {

std::atomic<int> caught = 0;
std::atomic<double> caught_at = 0;
static_assert(decltype(caught)::is_always_lock_free && decltype(caught_at)::is_always_lock_free,
              "a signal handler may use only lock-free atomics");

void on_signal(int signal) {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const double now = static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
  if (caught == 0) {
    caught_at = now;
    caught = signal;
  } else if (now - caught_at > 1) {
    // Sooner than that it is the same request: `timeout` signals both the process and its group.
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

}  // namespace

const std::atomic<int>& catch_interruptions() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  return caught;
}

}  // namespace onmf::host

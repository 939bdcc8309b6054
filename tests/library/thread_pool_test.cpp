#include "compute/thread_pool.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

#include "compute/denormals.hpp"
#include "support/machine.hpp"

namespace onmf::test {
namespace {

TEST_CASE("every task runs once, in job after job and in nested jobs") {
  ThreadPool pool(4);
  std::vector<std::atomic<int>> calls(35);
  for (int job = 0; job < 2000; ++job) {
    pool.run(7, [&](Index i) { pool.run(5, [&](Index j) { ++calls[i * 5 + j]; }); });
  }
  CHECK(std::count(calls.begin(), calls.end(), 2000) == 35);
}

TEST_CASE("a task's exception reaches the caller, and the pool goes on") {
  ThreadPool pool(2);
  CHECK_THROWS_WITH(pool.run(9,
                             [](Index i) {
                               if (i == 5) throw std::runtime_error("five");
                             }),
                    "five");
  std::atomic<Index> sum = 0;
  pool.run(4, [&](Index i) { sum += i; });
  CHECK(sum == 6);
}

TEST_CASE("a worker treats denormals as the caller does") {
  ThreadPool pool(2);
  for (const bool flush : {true, false}) {
    const FlushDenormals mode(flush);
    std::atomic<int> arrived = 0;
    std::vector<int> active(2);
    pool.run(2, [&](Index i) {
      // Waiting for each other puts the tasks on different threads.
      for (++arrived; arrived < 2;) std::this_thread::yield();
      active[i] = FlushDenormals::active();
    });
    CHECK(active[0] == FlushDenormals::active());
    CHECK(active[1] == FlushDenormals::active());
  }
}

TEST_CASE("OMP_NUM_THREADS lowers the default thread count, and never raises it") {
  unsetenv("OMP_NUM_THREADS");
  const int all = usable_cores();
  setenv("OMP_NUM_THREADS", "1,4", 1);
  CHECK(usable_cores() == 1);
  setenv("OMP_NUM_THREADS", "9999", 1);
  CHECK(usable_cores() == all);
  unsetenv("OMP_NUM_THREADS");
}

}  // namespace
}  // namespace onmf::test

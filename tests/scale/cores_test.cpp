// The default number of threads.
#include <sched.h>

#include <nlohmann/json.hpp>

#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/process.hpp"

namespace onmf::test {
namespace {

int threads_under(const Words& launcher, const Words& options = {}) {
  return nlohmann::json::parse(
      Process(launcher + Words{host_path(), "--json"} + options).wait().out)["threads"];
}

TEST_CASE("the affinity and OMP_NUM_THREADS limit the default, and --threads overrides them") {
  CHECK(threads_under({}) == usable_cores());
  CHECK(threads_under({"taskset", "--cpu-list", std::to_string(sched_getcpu())}) == 1);
  CHECK(threads_under({"env", "OMP_NUM_THREADS=1,4"}) == 1);
  CHECK(threads_under({"env", "OMP_NUM_THREADS=1"}, {"--threads", "3"}) == 3);
}

TEST_CASE("a container's quota is the least of its groups'") {
  const Scratch groups;
  CHECK(cpu_quota(groups.path(), "0::/\n") == HUGE_VAL);

  std::filesystem::create_directories(groups.path("pod/job"));
  groups.write("pod/cpu.max", "250000 100000\n");
  groups.write("pod/job/cpu.max", "max 100000\n");
  CHECK(cpu_quota(groups.path(), "0::/pod/job\n") == 2.5);

  std::filesystem::create_directories(groups.path("cpu"));
  groups.write("cpu/cpu.cfs_period_us", "100000\n");
  groups.write("cpu/cpu.cfs_quota_us", "-1\n");
  CHECK(cpu_quota(groups.path(), "3:cpu:/\n") == HUGE_VAL);
  groups.write("cpu/cpu.cfs_quota_us", "150000\n");
  CHECK(cpu_quota(groups.path(), "3:cpu:/\n") == 1.5);
}

}  // namespace
}  // namespace onmf::test

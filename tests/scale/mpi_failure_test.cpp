// Whatever befalls one process ends them all, with one message.
#include <csignal>

#include "mpirun.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace onmf::test {
namespace {

Words mishap(const std::string& what, int process) {
  return {"--plugin", fmt::format("{}:what={},process={}", MISHAP_PLUGIN, what, process)};
}

void check_one_message(const Finished& run, int status, const std::string& cause) {
  INFO(run.err);
  CHECK(run.status == status);
  check_mentions(run.err, {cause});
  CHECK(run.err.find(cause) == run.err.rfind(cause));
}

TEST_CASE("bad input is refused once") {
  const Scratch scratch;
  const std::string negative = scratch.write("negative.csv", "1,2\n3,4\n5,-6\n");
  const std::string short_file = scratch.write("short.csv", "1,2\n3,4\n");
  check_one_message(run_split(3, {negative, "--rank", "2"}), 2, "-6 is negative");
  check_one_message(run_split(3, {short_file, "--rank", "1"}), 2, "3 processes cannot share");
  check_one_message(run_split(2, {"--rnak", "2"}), 2, "no option --rnak");
  check_one_message(run_split(2, {"--plugin", UNDISTRIBUTED_PLUGIN}), 2,
                    "solver 'unruly', which does not declare ONMF_DISTRIBUTED");
}

TEST_CASE("an error in one process is reported once") {
  for (const int process : {0, 2}) {
    check_one_message(run_split(3, mishap("error", process)), 1, "the pivot is zero");
    check_one_message(run_split(3, mishap("nan", process)), 1, "left NaN in G(");
  }
}

TEST_CASE("a plugin whose processes part ways is stopped") {
  check_one_message(run_split(2, mishap("extra_sum", 1)), 1, "fell out of step");
  check_one_message(run_split(2, mishap("stops_alone", 1)), 1, "fell out of step");
  check_one_message(run_split(2, mishap("own_h", 1)), 1, "left another H");
}

TEST_CASE("a signal to one process ends the run, which is reported and saved") {
  const Scratch scratch;
  const Finished run = run_split(3, mishap("signal", 1) + Words{"--output", scratch.path()});
  CHECK(run.status == 128 + SIGTERM);
  check_mentions(run.out, {"interrupted"});
  CHECK(run.out.find("Error") == run.out.rfind("Error"));
  check_mentions(scratch.read("G.csv"), {"\nrow100,"});
}

TEST_CASE("a process that is killed takes the others along") {
  CHECK(run_split(3, mishap("crash", 1)).status == 128 + SIGKILL);
}

}  // namespace
}  // namespace onmf::test

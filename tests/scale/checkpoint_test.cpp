#include <chrono>
#include <csignal>
#include <nlohmann/json.hpp>
#include <thread>

#include "support/errors.hpp"
#include "support/process.hpp"

namespace onmf::test {
namespace {

using nlohmann::json;
using namespace std::chrono_literals;

struct Checkpointed : Scratch {
  /// It does little else than save, so a kill most likely falls within a save.
  void run_and_kill(const Words& more, std::chrono::microseconds after) const {
    const auto saved_at = [&] {
      std::error_code missing;
      return std::filesystem::last_write_time(path("run/run.json"), missing);
    };
    const auto before = saved_at();
    Process host(
        Words{host_path(), "--stop", "time_limit:600", "--checkpoint", "1e-6", "--output", "run"} +
            problem + more,
        path());
    for (int wait = 0; wait < 60'000 && (saved_at() <= before); ++wait)
      std::this_thread::sleep_for(1ms);
    std::this_thread::sleep_for(after);
    kill(host.id(), SIGKILL);
    REQUIRE(host.wait().status == -SIGKILL);
  }

  Words problem{"--plugin", "ding", "--dataset", "union:n=40,k=12", "--rank", "5"};
};

TEST_CASE_FIXTURE(Checkpointed, "a run goes on after a kill at any moment") {
  run_and_kill({"--init", "random"}, 0us);
  for (int kills = 1; kills <= 30; ++kills) {
    const Finished opened =
        run_host(problem + Words{"--start", "run", "--stop", "max_iterations:0", "--json"}, path());
    INFO(opened.err);
    REQUIRE(opened.status == 0);
    // Factors and a record of different iterations would differ in their error.
    const json saved = json::parse(read("run/run.json"));
    CHECK(saved["stopped_by"] == "checkpoint");
    CHECK(json::parse(opened.out)["relative_error"] ==
          doctest::Approx(saved["relative_error"]).epsilon(1e-9));
    run_and_kill({"--start", "run"}, kills * 170us);
  }
}

TEST_CASE_FIXTURE(Checkpointed, "checkpoints change no result, and the last save replaces them") {
  const Words run = problem + Words{"--stop", "max_iterations:9", "--restarts", "2", "--output"};
  REQUIRE(run_host(run + Words{"plain"}, path()).status == 0);
  REQUIRE(run_host(run + Words{"often", "--checkpoint", "1e-6"}, path()).status == 0);
  CHECK(read("often/G.csv") == read("plain/G.csv"));
  CHECK(json::parse(read("often/run.json"))["stopped_by"] == "max_iterations");
}

TEST_CASE("a checkpoint needs a folder, and a time that is not negative") {
  check_mentions(run_host({"--checkpoint", "5"}).err, {"--checkpoint", "--output"});
  const Scratch scratch;
  check_mentions(run_host({"--checkpoint", "-1", "--output", scratch.path()}).err,
                 {"--checkpoint"});
}

}  // namespace
}  // namespace onmf::test

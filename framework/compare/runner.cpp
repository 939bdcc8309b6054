#include "compare/runner.hpp"

#include <list>
#include <utility>

#include "compare/time_left.hpp"
#include "compare/trial.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace onmf::compare {
namespace {

/// Trials come dataset after dataset, so the earlier matrices are needed no more.
void bring_in(Plan& plan, std::size_t wanted) {
  for (std::size_t k = 0; k < wanted; ++k) plan.data[k].matrix.reset();
  PlannedData& data = plan.data[wanted];
  if (data.matrix) return;
  Dataset again = data.load();
  if (again.info.checksum != data.info.checksum) {
    throw RunError("{} changed during the comparison; put it back and run the same command again",
                   printable(data.info.name));
  }
  data.matrix = std::move(again.matrix);
}

void wait_for_news(std::list<RunningTrial>& running) {
  std::vector<ChildProcess*> processes;
  for (RunningTrial& trial : running) processes.push_back(&trial.process());
  ChildProcess::wait_for_any(processes, HangWatch::tick_seconds);
}

}  // namespace

void run_trials(Plan& plan, Journal& journal, const std::atomic<int>& signal,
                const std::function<void(const Progress&)>& show) {
  TimeLeft time_left(plan);
  Progress progress;
  const auto count = [&](const Outcome& outcome) {
    time_left.note_finished(outcome.trial, outcome.wall_seconds);
    progress.seconds_left = time_left.seconds();
    ++progress.finished;
  };
  for (const auto& outcome : journal.outcomes()) {
    if (outcome) count(*outcome);
  }

  std::list<RunningTrial> running;
  for (std::size_t next = 0; progress.finished < plan.trials.size();) {
    for (; next < plan.trials.size() && std::ssize(running) < plan.study.jobs; ++next) {
      if (journal.outcomes()[next]) continue;
      bring_in(plan, plan.contests[plan.trials[next].contest].data);
      running.emplace_back(plan, next);
      progress.latest_trial = next;
    }
    show(progress);
    wait_for_news(running);
    // The signal may have reached the children too, and their end would be no fault of theirs.
    if (signal != 0) return;
    running.remove_if([&](RunningTrial& trial) {
      const std::optional<std::string> line = trial.look();
      if (line) count(journal.add(*line));
      return line.has_value();
    });
  }
}

}  // namespace onmf::compare

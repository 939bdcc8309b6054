// onmf-host compare
#include "tools/host/command.hpp"

#include "compare/identity.hpp"
#include "compare/page.hpp"
#include "compare/runner.hpp"
#include "compare/verdict.hpp"
#include "datasets/paper/published.hpp"
#include "results/output_folder.hpp"
#include "support/error.hpp"
#include "support/output_file.hpp"
#include "support/text.hpp"
#include "tools/host/compare/options.hpp"
#include "tools/host/compare/progress.hpp"
#include "tools/host/compare/text.hpp"
#include "tools/host/interruption.hpp"
#include "tools/host/options.hpp"

namespace onmf::host {
namespace {

namespace fs = std::filesystem;

compare::Plan plan_of(const Arguments& arguments) {
  const Registry registry = plugin_registry(arguments);
  const ProgressLine line(arguments.has("quiet"));
  line.show("loading");
  return {study_of(arguments, registry), registry};
}

void run_remaining(compare::Plan& plan, const compare::Schedule& schedule,
                   compare::Journal& journal, bool quiet) {
  if (journal.finished() > 0 && !quiet) {
    fmt::print(stderr, "going on from the {} of {} that the folder holds\n", journal.finished(),
               format_count(std::ssize(plan.trials), "run"));
  }
  CompareProgress progress(schedule, quiet);
  compare::run_trials(plan, journal, catch_interruptions(),
                      [&](const compare::Progress& now) { progress.show(now); });
}

/// The verdict, with the published cells if they were asked for.
struct Presentation {
  Presentation(const compare::Schedule& schedule, const compare::Outcomes& outcomes)
      : verdict(schedule, outcomes) {
    if (!schedule.beside_published) return;
    beside = beside_published(schedule, outcomes);
    verdict.appendix = {beside->summary, beside->cells};
  }

  /// Returns the files' names.
  std::string save(const fs::path& folder) const {
    write_file(folder / compare::report_file, compare::page_of(verdict));
    if (!beside) return compare::report_file;
    write_file(folder / compare::published_file, beside->csv);
    return join({compare::report_file, compare::published_file});
  }

  void print(const Arguments& arguments, const std::string& saved) const {
    fmt::print("{}", arguments.has("json") ? verdict.json() : text_of(verdict, saved));
  }

  compare::Verdict verdict;
  std::optional<BesidePublished> beside;
};

/// Read first, so that a slip in them is found before any data is loaded.
struct JudgingOptions {
  void apply_to(compare::Schedule& schedule) const {
    if (feasible) schedule.feasible_limit = *feasible;
    if (!published) return;
    require_published_cells(schedule);
    schedule.beside_published = true;
  }

  std::optional<double> feasible;
  bool published;
};

int make_comparison(const Arguments& arguments, const JudgingOptions& judging) {
  const std::optional<std::string> folder = arguments.text("output");
  compare::Plan plan = plan_of(arguments);
  compare::Schedule schedule = plan.schedule();
  judging.apply_to(schedule);
  compare::Journal journal = folder ? compare::Journal(schedule, compare::identity_of(plan),
                                                       *folder, arguments.has("force"))
                                    : compare::Journal(schedule);
  run_remaining(plan, schedule, journal, arguments.has("quiet"));

  const Presentation results(schedule, journal.outcomes());
  std::string saved =
      folder ? fmt::format("{}: results.csv, {}", printable(*folder), results.save(*folder))
             : "nothing; with --output DIR, you get results.csv and report.html";
  const bool interrupted = journal.finished() < plan.trials.size();
  if (interrupted && folder) saved += ". The same command goes on from here";
  results.print(arguments, saved);

  if (interrupted) return 128 + catch_interruptions();
  if (!results.verdict.standings.overall.front().has_results()) throw RunError("every run failed");
  return done;
}

int show_comparison(const Arguments& arguments, const JudgingOptions& judging,
                    const fs::path& folder) {
  require_only_showing_options(arguments);
  compare::KeptComparison kept = compare::read_comparison(folder);
  judging.apply_to(kept.schedule);
  const Presentation results(kept.schedule, kept.outcomes);
  std::string saved = "nothing; with --output DIR, you get report.html";
  if (const auto output = arguments.text("output")) {
    std::error_code absent;
    OutputFolder target(*output, {compare::published_file, compare::report_file},
                        arguments.has("force") || fs::equivalent(folder, *output, absent));
    target.save([&](const fs::path& into) {
      saved = fmt::format("{}: {}", printable(*output), results.save(into));
    });
  }
  results.print(arguments, saved);
  return done;
}

int run_compare(const Arguments& arguments) {
  if (arguments.has("force") && !arguments.has("output"))
    throw InputError("--force has no effect without --output DIR");
  const std::optional<std::string> kept = arguments.text("show");
  const JudgingOptions judging{arguments.real("feasible", 0), arguments.has("published")};
  return kept ? show_comparison(arguments, judging, *kept) : make_comparison(arguments, judging);
}

}  // namespace

Command compare_command() {
  return {"compare",
          "[FILE...]",
          "Run every combination of data, solvers and settings from the same starts, and rank them",
          {{"The shipped solvers, on built-in data", "--output contest"},
           {"Choose a solver and a rank for your data",
            "data.csv --rank 2..12 --seeds 5 --output ranks"},
           {"Step rules and weights",
            "--plugin pg_bcd --step armijo --step barzilai_borwein --beta 1,10,100"},
           {"The paper's study, at its smallest size",
            "--config datasets/paper/union.conf --dataset paper_union:n=50"},
           {"A kept comparison, without running anything", "--show contest"}},
          compare_groups(),
          run_compare};
}

}  // namespace onmf::host

// onmf-host compare
#include "tools/host/command.hpp"

#include "compare/page.hpp"
#include "compare/runner.hpp"
#include "compare/verdict.hpp"
#include "datasets/paper/published.hpp"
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
  if (arguments.has("force") && !arguments.has("output"))
    throw InputError("--force has no effect without --output DIR");
  const Registry registry = plugin_registry(arguments);
  const ProgressLine line(arguments.has("quiet"));
  line.show("loading");
  compare::Plan plan(study_of(arguments, registry), registry);
  if (arguments.has("published")) require_published_cells(plan);
  return plan;
}

void run_remaining(compare::Plan& plan, compare::Journal& journal, bool quiet) {
  if (journal.finished() > 0 && !quiet) {
    fmt::print(stderr, "going on from the {} of {} that the folder holds\n", journal.finished(),
               format_count(std::ssize(plan.trials), "run"));
  }
  CompareProgress progress(plan, quiet);
  compare::run_trials(plan, journal, catch_interruptions(),
                      [&](const compare::Progress& now) { progress.show(now); });
}

/// Returns what to say of it.
std::string save(const fs::path& folder, const compare::Verdict& verdict,
                 const std::optional<BesidePublished>& beside) {
  std::vector<std::string> files{"results.csv"};
  write_file(folder / files.emplace_back(compare::report_file), compare::page_of(verdict));
  if (beside) write_file(folder / files.emplace_back(compare::published_file), beside->csv);
  return printable(folder.string()) + ": " + join(files);
}

int run_compare(const Arguments& arguments) {
  const double feasible = arguments.real("feasible", 0).value_or(compare::default_feasible);
  const std::optional<std::string> folder = arguments.text("output");
  compare::Plan plan = plan_of(arguments);
  compare::Journal journal =
      folder ? compare::Journal(plan, *folder, arguments.has("force")) : compare::Journal(plan);
  run_remaining(plan, journal, arguments.has("quiet"));

  compare::Verdict verdict(plan, journal.outcomes(), feasible);
  std::optional<BesidePublished> beside;
  if (arguments.has("published")) {
    beside = beside_published(plan, journal.outcomes());
    verdict.appendix = {beside->summary, beside->cells};
  }
  std::string saved = folder ? save(*folder, verdict, beside)
                             : "nothing; with --output DIR, you get results.csv and report.html";
  const bool interrupted = journal.finished() < plan.trials.size();
  if (interrupted && folder) saved += ". The same command goes on from here";
  fmt::print("{}", arguments.has("json") ? verdict.json() : text_of(verdict, saved));

  if (interrupted) return 128 + catch_interruptions();
  if (!verdict.standings.overall.front().has_results()) throw RunError("every run failed");
  return done;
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
            "--config datasets/paper/union.conf --dataset paper_union:n=50"}},
          compare_groups(),
          run_compare};
}

}  // namespace onmf::host

#include "tools/host/compare/options.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "compare/contenders.hpp"
#include "compare/schedule.hpp"
#include "compare/value_list.hpp"
#include "datasets/catalogue.hpp"
#include "support/error.hpp"
#include "support/machine.hpp"
#include "support/text.hpp"
#include "tools/host/options.hpp"

namespace onmf::host {
namespace {

constexpr int most_jobs = 256;

/// A single run's group, with the help of those options that mean more here.
OptionGroup reworded(OptionGroup group, const std::map<std::string, std::string>& help,
                     const std::vector<Option>& added = {}) {
  for (Option& option : group.options) {
    if (help.contains(option.name)) option.help = help.at(option.name);
  }
  group.options.insert(group.options.end(), added.begin(), added.end());
  return group;
}

OptionGroup running_group() {
  OptionGroup group{"Running and results", {}};
  for (const char* name : {"output", "force", "json", "quiet", "threads", "plugin-path", "config"})
    group.options.push_back(shared_option(name));
  return reworded(
      group,
      {{"output",
        "Keep results.csv and report.html here. The same command goes on where it stopped"},
       {"threads", "For each run. Default: the cores, shared among the jobs"},
       {"config", "An experiment file, of lines of `name = value`"}},
      {{"jobs", "N", "Runs at once. Default: 1, which gives the fairest times"},
       {"hang-after", "SECONDS",
        "Fail a run in which no iteration ends for this long. Default: 30, and more for large "
        "data or after slow iterations"},
       {"feasible", "X",
        fmt::format("Rank contenders with more infeasibility than this last. Default: {}",
                    compare::default_feasible)},
       {"published", "", "Lay the results beside the tables of Asadi and Povh"},
       {"show", "DIR",
        "Run nothing, and print the comparison kept in this folder. With --output, write its "
        "report again"}});
}

std::vector<DataSource> data_sources(const Arguments& arguments) {
  std::vector<DataSource> sources;
  for (const auto& files : {arguments.operands(), arguments.texts("input")}) {
    for (const std::string& file : files) sources.push_back({DataSource::Kind::file, file});
  }
  for (const Option& option : reading_group().options) {
    if (sources.empty() && arguments.has(option.name))
      throw InputError("--{} has no effect without a file to read", option.name);
  }
  if (arguments.has("data-path") && !arguments.has("dataset"))
    throw InputError("--data-path has no effect without --dataset");
  const Catalogue catalogue(arguments.texts("data-path"));
  for (const std::string& spec : arguments.texts("dataset")) {
    for (const std::string& member : catalogue.members(spec))
      sources.push_back({DataSource::Kind::catalogue, member});
  }
  if (!sources.empty()) return sources;
  return {{DataSource::Kind::catalogue, std::string(default_contest_dataset)}};
}

/// The shipped solvers, and those in the folders that this very command names.
std::vector<std::string> default_solvers(const Arguments& arguments, const Registry& registry) {
  const std::vector<std::string> named = arguments.texts("plugin-path");
  std::vector<std::filesystem::path> folders(named.begin(), named.end());
  folders.push_back(registry.folders().back());
  return compare::solvers_in(folders);
}

}  // namespace

std::vector<OptionGroup> compare_groups() {
  return {
      reworded(data_group(),
               {{"input", "Repeatable; a matrix with one item in each row. The same as FILE"},
                {"dataset", "Repeatable; a dataset or a set of them, such as paper_union:n=50"}}),
      reworded(
          formulation_group(),
          {{"rank",
            "A list or a range: 5,10 or 2..12 or 20%,40%. Default: the planted rank, "
            "or the number of classes"},
           {"beta", "Penalty weights on G, as a list: 1,10,100. Default: scaled to the data"},
           {"alpha", "Penalty weights on H, as a list. Default: the same, or with `both`, beta"}}),
      reworded(method_group(),
               {{"plugin", "Repeatable. Default: the shipped solvers, and those in --plugin-path"},
                {"step", "Repeatable; crossed with the solvers that use a step rule"},
                {"init",
                 "Repeatable; the seeds take them in turn, and the last serves the rest. "
                 "Default: as the starts of a single run"},
                {"restarts", "Each run makes N starts, and keeps the lowest objective"},
                {"seed", fmt::format("The first seed. Default: {}", default_seed)}},
               {{"seeds", "N",
                 fmt::format("Run N starts, and keep each. Default: {}", compare::default_seeds)}}),
      running_group(), reading_group()};
}

void require_only_showing_options(const Arguments& arguments) {
  const std::set<std::string> allowed{"show",  "output",   "force",    "json",
                                      "quiet", "feasible", "published"};
  std::vector<std::string> unused = arguments.operands();
  for (const OptionGroup& group : compare_groups()) {
    for (const Option& option : group.options) {
      if (arguments.has(option.name) && !allowed.contains(option.name))
        unused.push_back("--" + option.name);
    }
  }
  if (unused.empty()) return;
  throw InputError("{} has no effect with --show, which runs nothing; leave it out",
                   printable(unused.front()));
}

compare::Study study_of(const Arguments& arguments, const Registry& registry) {
  const auto jobs = static_cast<int>(arguments.integer("jobs", 1, most_jobs).value_or(1));
  const auto scale = arguments.choice("scale");
  compare::Study study{.solvers = arguments.has("plugin") ? arguments.texts("plugin")
                                                          : default_solvers(arguments, registry),
                       .step_rules = arguments.texts("step"),
                       .criteria = arguments.texts("stop"),
                       .initialisers = arguments.texts("init"),
                       .ranks = compare::expand_lists(arguments.texts("rank"), "--rank"),
                       .betas = compare::expand_weights(arguments.texts("beta"), "--beta"),
                       .alphas = compare::expand_weights(arguments.texts("alpha"), "--alpha"),
                       .orthogonal = orthogonal_option(arguments),
                       .scale = scale ? std::optional(*scale == "auto") : std::nullopt,
                       .seeds = arguments.integer("seeds", 1),
                       .restarts = arguments.integer("restarts", 1),
                       .first_seed = seed_option(arguments),
                       .threads = arguments.has("threads") ? thread_count(arguments)
                                                           : std::max(1, usable_cores() / jobs),
                       .jobs = jobs,
                       .hang_seconds = arguments.real("hang-after", 0.1)};
  const DataOptions options = data_options(arguments);
  for (const DataSource& source : data_sources(arguments)) {
    study.data.emplace_back([source, options, threads = thread_count(arguments)] {
      ThreadPool pool(threads);
      return load_dataset(source, options, pool);
    });
  }
  return study;
}

}  // namespace onmf::host

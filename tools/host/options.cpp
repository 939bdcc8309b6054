#include "tools/host/options.hpp"

#include <algorithm>

#include "datasets/catalogue.hpp"
#include "support/error.hpp"
#include "support/machine.hpp"
#include "support/text.hpp"

namespace onmf::host {
namespace {

constexpr int most_threads = 1024;

std::optional<bool> is(const std::optional<std::string>& choice, std::string_view word) {
  return choice ? std::optional(*choice == word) : std::nullopt;
}

}  // namespace

OptionGroup reading_group() {
  return {"Reading a file",
          {{"variable", "NAME", "Which matrix, in a file that holds several"},
           {"header", "yes|no", "Whether a table's first line holds the columns' names"},
           {"row-names", "yes|no", "Whether a table's first column holds the rows' names"},
           {"decimal", "point|comma",
            "The decimal mark of a table's numbers, where the table leaves it open"},
           {"ignore-column", "COLUMN",
            "Repeatable; leave out a table's column, by its heading or its number"},
           {"negatives", "clip", "Take negative cells as 0, and say how many there were"},
           {"missing", "zero", "Take missing cells as 0, and say how many there were"}}};
}

OptionGroup data_group() {
  return {
      "Data",
      {{"input", "FILE",
        "The matrix, one item in each row; the same as FILE. '-' is standard input"},
       {"dataset", "SPEC", "A dataset by name, such as union:n=200,k=40"},
       shared_option("data-path"),
       {"transpose", "", "Swap rows and columns, before any weighting"},
       {"weighting", join(Weighting::names(), "|"), "Repeatable; applied in the order given"},
       {"labels", "FILE", "True classes, to score the clusters; or a column of the data's file"},
       {"storage", "auto|dense|sparse", "Default: sparse if under a quarter of R is nonzero"}}};
}

OptionGroup formulation_group() {
  return {"Problem",
          {{"rank", "P",
            "A number, or 40% of the planted rank. Default: the planted rank, or the number of "
            "classes"},
           {"orthogonal", join(orthogonal_names(), "|"),
            "Which factors are orthonormal: g clusters the rows, and h the columns. Default: g"},
           {"beta", "B", "Penalty weight on G. Default: scaled to the data, ‖R‖²/p"},
           {"alpha", "A", "Penalty weight on H. Default: the same, or with `both`, beta"},
           {"scale", "auto|none",
            "Whether solvers see R at a standard scale. Default: auto; a given weight, or `both`, "
            "implies none"}}};
}

OptionGroup method_group() {
  return {"Method",
          {{"plugin", "SPEC",
            "The solver. Default: partition with ten starts; or apg_bcd, given a weight or "
            "--orthogonal none"},
           {"step", "SPEC", "The step rule, for a solver that uses one. Default: armijo"},
           {"stop", "SPEC",
            "Repeatable; the first to fire ends a start. Default: objective_change. "
            "max_iterations:1000 is added unless a budget is named"},
           {"init", "SPEC",
            "Repeatable; the starts take them in turn, and the last serves the rest. Default: "
            "nndsvd, then kmeans_pp"},
           {"restarts", "N", "Make N starts, and keep the lowest objective"},
           {"seed", "N", fmt::format("For all that is random. Default: {}", default_seed)}}};
}

Option shared_option(const std::string& name) {
  static const std::vector<Option> options{
      {"output", "DIR", "Save the results in this folder"},
      {"force", "", "Replace results that are already there"},
      {"factors", "csv|npy", "The format of G and H. Default: csv"},
      {"json", "", "Print one JSON object in place of the text"},
      {"quiet", "", "Show no progress"},
      {"threads", "N", "Default: the cores that this process may use"},
      {"plugin-path", "DIR", "Repeatable; look for plugins here too, as in ONMF_PLUGIN_PATH"},
      {"data-path", "DIR", "Repeatable; look for datasets here too, as in ONMF_DATA_PATH"},
      {"config", "FILE", "Options from lines of `name = value`, or from a run.json"}};
  const auto found = std::find_if(options.begin(), options.end(),
                                  [&](const Option& each) { return each.name == name; });
  return options.at(found - options.begin());
}

ReadOptions read_options(const Arguments& arguments) {
  const auto decimal = arguments.choice("decimal");
  return {.variable = arguments.text("variable").value_or(""),
          .header = is(arguments.choice("header"), "yes"),
          .row_names = is(arguments.choice("row-names"), "yes"),
          .clip_negatives = arguments.choice("negatives").has_value(),
          .zero_missing = arguments.choice("missing").has_value(),
          .decimal = decimal ? std::optional(*decimal == "comma" ? ',' : '.') : std::nullopt,
          .ignored_columns = arguments.texts("ignore-column")};
}

DataOptions data_options(const Arguments& arguments) {
  DataOptions options{.reading = read_options(arguments),
                      .transpose = arguments.has("transpose"),
                      .labels = arguments.text("labels"),
                      .mode = orthogonal_option(arguments)};
  for (const std::string& name : arguments.texts("weighting"))
    options.weightings.push_back(Weighting::named(name));
  options.data_path = arguments.texts("data-path");
  const auto storage = arguments.choice("storage");
  if (storage == "dense") options.storage = Storage::dense;
  if (storage == "sparse") options.storage = Storage::sparse;
  return options;
}

FormulationOptions formulation_options(const Arguments& arguments) {
  return {.rank = arguments.text("rank"),
          .orthogonal = orthogonal_option(arguments),
          .beta = arguments.real("beta", 0),
          .alpha = arguments.real("alpha", 0),
          .scale = is(arguments.choice("scale"), "auto")};
}

MethodOptions method_options(const Arguments& arguments) {
  return {.solver = arguments.text("plugin"),
          .step_rule = arguments.text("step"),
          .criteria = arguments.texts("stop"),
          .initialisers = arguments.texts("init"),
          .start_folder = arguments.text("start"),
          .restarts = arguments.integer("restarts", 1),
          .seed = seed_option(arguments),
          .wants_descent = arguments.has("beta") || arguments.has("alpha") ||
                           arguments.has("max-infeasibility") ||
                           orthogonal_option(arguments) == Orthogonal::none};
}

std::optional<Orthogonal> orthogonal_option(const Arguments& arguments) {
  const auto name = arguments.text("orthogonal");
  if (!name) return std::nullopt;
  return parse_choice<Orthogonal>(*name, orthogonal_names(), "--orthogonal");
}

std::uint64_t seed_option(const Arguments& arguments) {
  return arguments.integer("seed", 0).value_or(default_seed);
}

FactorFormat factor_format(const Arguments& arguments) {
  return arguments.choice("factors") == "npy" ? FactorFormat::npy : FactorFormat::csv;
}

int thread_count(const Arguments& arguments) {
  return static_cast<int>(arguments.integer("threads", 1, most_threads).value_or(usable_cores()));
}

Registry plugin_registry(const Arguments& arguments) {
  return Registry::standard(arguments.texts("plugin-path"));
}

DataSource data_source(const Arguments& arguments) {
  std::vector<std::string> named = arguments.operands();
  if (const auto input = arguments.text("input")) named.push_back(*input);
  const auto spec = arguments.text("dataset");
  if (spec) named.push_back(*spec);
  if (named.size() > 1) {
    throw InputError("both '{}' and '{}' name the data, and a run takes one matrix; keep one",
                     printable(named[0]), printable(named[1]));
  }
  if (!named.empty() && !spec) return {DataSource::Kind::file, named.front()};
  for (const Option& option : reading_group().options) {
    if (arguments.has(option.name))
      throw InputError("--{} has no effect without a file to read", option.name);
  }
  return {DataSource::Kind::catalogue, spec.value_or(std::string(default_dataset))};
}

}  // namespace onmf::host

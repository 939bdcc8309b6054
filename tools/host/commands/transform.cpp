// Place new items under a saved run.
#include <nlohmann/json.hpp>

#include "results/transform/saved_placement.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "tools/host/command.hpp"
#include "tools/host/layout.hpp"
#include "tools/host/options.hpp"
#include "tools/host/progress_line.hpp"
#include "tools/host/summary.hpp"

namespace onmf::host {
namespace {

int run_transform(const Arguments& arguments) {
  const auto model_folder = arguments.text("model");
  const auto folder = arguments.text("output");
  if (!model_folder || !folder) {
    throw InputError(
        "transform needs both --model DIR, a saved run, and --output DIR, for the results");
  }
  const FactorFormat format = factor_format(arguments);
  ThreadPool pool(thread_count(arguments));
  const Model model = read_model(*model_folder, pool);
  OutputFolder output = placement_folder(*folder, arguments.has("force"));

  const ProgressLine line(arguments.has("quiet"));
  line.show("loading and placing");
  const DataOptions preparation{.reading = read_options(arguments),
                                .transpose = model.transposed,
                                .labels = arguments.text("labels"),
                                .mode = model.mode};
  const Placement placed =
      place(load_dataset({DataSource::Kind::file, arguments.operands().front()}, preparation, pool),
            model, pool);
  line.clear();
  for (const std::string& warning : placed.warnings) warn(warning);
  save_placement(placed, model, output, format);
  fmt::print("{}",
             arguments.has("json")
                 ? json_text(record_of(placed, model))
                 : summary_of(placed, model, printable(*folder) + ": " + join(output.files())));
  return done;
}

}  // namespace

Command transform_command() {
  OptionGroup options{
      "Options",
      {{"model", "DIR", "The saved run. Its transposition and weightings are applied to FILE"},
       {"labels", "FILE", "The new items' classes, to score the clusters; or a column of FILE"}}};
  for (const char* name : {"output", "force", "factors", "json", "quiet", "threads"})
    options.options.push_back(shared_option(name));
  return {"transform",
          "FILE",
          "Place new rows under a saved run; or new columns, if it had --orthogonal h",
          {{"Put new documents into a run's clusters", "new.csv --model run --output placed"}},
          {options, reading_group()},
          run_transform};
}

}  // namespace onmf::host

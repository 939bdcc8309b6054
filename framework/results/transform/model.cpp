#include "results/transform/model.hpp"

#include <nlohmann/json.hpp>

#include "results/record.hpp"
#include "support/error.hpp"
#include "support/spec.hpp"
#include "support/text.hpp"

namespace onmf {
namespace {

/// Returns the shape that the features' factor must have.
std::pair<Index, Index> read_settings(const Json& record, const std::string& title, Model& model) {
  if (record.at("status") == name_of(Status::failed))
    throw InputError("{} holds a run that failed, and so no factors; give another", title);
  model.mode =
      parse_choice<Orthogonal>(record.at("orthogonal").get<std::string>(), orthogonal_names(),
                               title + R"( has a damaged run.json: "orthogonal")");
  model.exactly_orthogonal = record.at("exactly_orthogonal");
  model.transposed = record.at("transposed");
  model.relative_error = record.at("relative_error");
  for (const Json& name : record.at("weightings"))
    model.weightings.push_back(Weighting::named(name.get<std::string>()));
  return {record.at(model.mode == Orthogonal::h ? "rows" : "columns").get<Index>(),
          record.at("rank").get<Index>()};
}

/// A row's length is taken over all of its columns, so new ones would change the run's own data.
void require_weighting_by_column(const Model& model, const std::string& title) {
  for (const Weighting& weighting : model.weightings) {
    if (weighting.kind == Weighting::Kind::log1p) continue;
    throw InputError(
        "{} clustered columns after --weighting {}, which scales each row by its length over all "
        "columns, so new columns cannot be weighted as the run's were. Make the items rows: repeat "
        "the run with --orthogonal g, {} --transpose",
        title, weighting.name(), model.transposed ? "without" : "with");
  }
}

}  // namespace

Model read_model(const std::filesystem::path& folder, ThreadPool& pool) {
  const SavedFolder saved(folder, "--model", pool);
  const std::string& title = saved.title();
  if (!std::filesystem::exists(folder / "run.json")) {
    throw InputError(
        "{} has no run.json to say how its data was weighted; give the --output of a run", title);
  }
  Model model{.folder = folder};
  std::pair<Index, Index> shape;
  try {
    shape = read_settings(read_record(folder / "run.json"), title, model);
  } catch (const Json::exception& error) {
    throw InputError("{} has a damaged run.json ({}); repeat the run", title,
                     printable(error.what()));
  }
  if (model.mode == Orthogonal::h) require_weighting_by_column(model, title);

  const char letter = model.mode == Orthogonal::h ? 'G' : 'H';
  model.features = saved.factor(letter);
  if (std::pair(model.features.count, model.features.rank) != shape) {
    throw InputError("{} is damaged: its {} has another shape than run.json says; repeat the run",
                     title, letter);
  }
  for (Weighting& weighting : model.weightings) {
    if (weighting.kind == Weighting::Kind::tfidf)
      weighting.idf = saved.list("idf.csv", model.features.count);
  }
  return model;
}

}  // namespace onmf

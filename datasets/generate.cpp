#include <utility>

#include "datasets/catalogue.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace onmf {

const Generator& find_generator(std::string_view spec) {
  const std::string name = spec_name(spec);
  std::vector<std::string> known;
  for (const Generator& generator : generators()) {
    if (generator.name == name) return generator;
    known.push_back(generator.name);
  }
  throw InputError("no generator is named '{}'.{} There are: {}", printable(name),
                   did_you_mean(name, known), join(known));
}

Generated generate_dataset(std::string_view spec, ThreadPool& pool) {
  const Generator& generator = find_generator(spec);
  const std::vector<double> values = spec_values(spec, generator.parameters);
  Planted planted = generator.generate(values, pool);
  DatasetInfo info{
      .name = format_spec(generator.name, generator.parameters, values, Defaults::shown),
      .format = fmt::format("generated, with {}", format_count(planted.rank, "planted cluster")),
      .planted_rank = planted.rank,
      .usual_mode = generator.usual_mode};
  for (const Index owner : planted.g.owner)
    info.row_axis.labels.push_back(std::to_string(owner + 1));
  return {std::move(planted), std::move(info)};
}

}  // namespace onmf

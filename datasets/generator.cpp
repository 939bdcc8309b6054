#include "datasets/generator.hpp"

#include <cmath>
#include <utility>

namespace onmf {

void PlantedFactor::normalise_columns(Index rank) {
  std::vector<double> squares(rank);
  for (std::size_t i = 0; i < owner.size(); ++i) squares[owner[i]] += weight[i] * weight[i];
  for (std::size_t i = 0; i < owner.size(); ++i) weight[i] /= std::sqrt(squares[owner[i]]);
}

Factors Planted::factors() const {
  Factors planted(matrix.rows(), matrix.columns(), rank);
  for (Index i = 0; i < matrix.rows(); ++i) {
    const Index k = g.owner[i];
    planted.g[i * rank + k] = g.weight[i];
    matrix.for_each_in_row(
        i, [&](Index j, double value) { planted.h[j * rank + k] += g.weight[i] * value; });
  }
  return planted;
}

const std::vector<Generator>& generators() {
  static const std::vector<Generator> all{union_generator(), bion_generator(), topics_generator()};
  return all;
}

Parameter size_parameter(std::string name, Index default_value, std::string summary,
                         Index minimum) {
  return {.name = std::move(name),
          .summary = std::move(summary),
          .type = Parameter::Type::integer,
          .default_value = static_cast<double>(default_value),
          .minimum = static_cast<double>(minimum),
          .maximum = largest_dimension};
}

}  // namespace onmf

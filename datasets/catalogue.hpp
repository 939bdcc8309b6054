// The datasets that are asked for by name.
#pragma once

#include <string_view>

#include "datasets/generator.hpp"

namespace onmf {

/// Used when the user names no data.
inline constexpr std::string_view default_dataset = "union:n=100,k=20";

/// The generator that a SPEC names. Throws an InputError that lists the known ones.
const Generator& find_generator(std::string_view spec);

struct Generated {
  Planted planted;
  DatasetInfo info;  ///< With the planted clusters as the rows' labels.
};

Generated generate_dataset(std::string_view spec, ThreadPool& pool);

}  // namespace onmf

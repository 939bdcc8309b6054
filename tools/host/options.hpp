// The options that several commands share, and their way into the library's terms.
#pragma once

#include "datasets/load.hpp"
#include "loader/registry.hpp"
#include "results/tables.hpp"
#include "run/formulation.hpp"
#include "run/method.hpp"
#include "tools/host/arguments.hpp"

namespace onmf::host {

OptionGroup reading_group();
OptionGroup data_group();
OptionGroup formulation_group();
OptionGroup method_group();

/// One shared option by name: output, force, factors, json, quiet, threads, plugin-path or config.
Option shared_option(const std::string& name);

ReadOptions read_options(const Arguments& arguments);
DataOptions data_options(const Arguments& arguments);
FormulationOptions formulation_options(const Arguments& arguments);
MethodOptions method_options(const Arguments& arguments);

std::optional<Orthogonal> orthogonal_option(const Arguments& arguments);
std::uint64_t seed_option(const Arguments& arguments);
FactorFormat factor_format(const Arguments& arguments);
int thread_count(const Arguments& arguments);
Registry plugin_registry(const Arguments& arguments);

/// The one matrix that FILE, --input or --dataset names, or else the built-in one.
DataSource data_source(const Arguments& arguments);

}  // namespace onmf::host

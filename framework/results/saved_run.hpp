// A run's folder: writing it, and reading its factors back.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "results/output_folder.hpp"
#include "results/run.hpp"
#include "results/tables.hpp"

namespace onmf {

/// Every file that a saved run can have, for OutputFolder.
std::vector<std::string> saved_run_files();

/// Returns the names of the files written. A failed run has no factors, and never replaces results.
std::vector<std::string> save_run(const Run& run, OutputFolder& folder, FactorFormat format);

/// G and H from a saved run, or from files of bare numbers, checked against the data's shape.
Factors read_start(const std::filesystem::path& folder, const DatasetInfo& data, ThreadPool& pool);

}  // namespace onmf

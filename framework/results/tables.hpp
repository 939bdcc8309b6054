// The tables of a saved run, and of a generated dataset.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "matrix/factors.hpp"
#include "run/dataset.hpp"
#include "run/result.hpp"

namespace onmf {

enum class FactorFormat { csv, npy };

/// The names that stand in where the data has none: "row1", "column1", "factor1".
std::string row_name(const DatasetInfo& data, Index i);
std::string column_name(const DatasetInfo& data, Index j);
std::string factor_name(Index k);

/// G (m × p) and H (p × n), as G.csv and H.csv or as G.npy and H.npy.
void write_factors(const std::filesystem::path& folder, const Factors& factors,
                   const DatasetInfo& data, FactorFormat format);

void write_clusters(const std::filesystem::path& file, const std::vector<Index>& clusters,
                    const DatasetInfo& data, Orthogonal mode);

void write_trace(const std::filesystem::path& file, const std::vector<TracePoint>& trace);

/// R.mtx for a sparse matrix, and R.csv, of bare numbers, for a dense one. Returns the name.
std::string write_matrix(const std::filesystem::path& folder, const Matrix& matrix);

}  // namespace onmf

#include "results/tables.hpp"

#include <bit>
#include <optional>

#include "results/csv.hpp"
#include "support/output_file.hpp"

namespace onmf {
namespace {

namespace fs = std::filesystem;

template <class RowName, class ColumnName, class Entry>
void write_named_table(const fs::path& path, Index rows, Index columns, RowName name_of_row,
                       ColumnName name_of_column, Entry entry) {
  OutputFile file(path);
  file.write("name");
  for (Index j = 0; j < columns; ++j) file.print(",{}", csv_field(name_of_column(j)));
  for (Index i = 0; i < rows; ++i) {
    file.print("\n{}", csv_field(name_of_row(i)));
    for (Index j = 0; j < columns; ++j) {
      file.write(",");
      file.write_number(entry(i, j));
    }
  }
  file.write("\n");
  file.close();
}

template <class Name, class Value>
void write_named_list(const fs::path& path, std::string_view heading, Index count, Name name,
                      Value value) {
  OutputFile file(path);
  file.print("name,{}\n", heading);
  for (Index i = 0; i < count; ++i) file.print("{},{}\n", csv_field(name(i)), value(i));
  file.close();
}

/// NumPy's format 1.0: a magic string, a length, and a header that pads the start to 64 bytes.
void write_npy(const fs::path& path, const Buffer<double>& values, Index rows, Index columns,
               bool by_columns) {
  std::string header = fmt::format("{{'descr': '{}f8', 'fortran_order': {}, 'shape': ({}, {}), }}",
                                   std::endian::native == std::endian::little ? '<' : '>',
                                   by_columns ? "True" : "False", rows, columns);
  constexpr std::string_view preamble("\x93NUMPY\x01\x00\x76\x00", 10);
  header.resize(0x76 - 1, ' ');
  OutputFile file(path);
  file.write(preamble);
  file.write(header + '\n');
  file.write({reinterpret_cast<const char*>(values.data()), values.size() * sizeof(double)});
  file.close();
}

}  // namespace

std::string row_name(const DatasetInfo& data, Index i) {
  return data.row_axis.names.empty() ? fmt::format("row{}", i + 1) : data.row_axis.names[i];
}

std::string column_name(const DatasetInfo& data, Index j) {
  return data.column_axis.names.empty() ? fmt::format("column{}", j + 1)
                                        : data.column_axis.names[j];
}

std::string factor_name(Index k) {
  return fmt::format("factor{}", k + 1);
}

std::string item_name(const DatasetInfo& data, Orthogonal mode, Index i) {
  return mode == Orthogonal::h ? column_name(data, i) : row_name(data, i);
}

std::string feature_name(const DatasetInfo& data, Orthogonal mode, Index j) {
  return mode == Orthogonal::h ? row_name(data, j) : column_name(data, j);
}

FactorFiles::FactorFiles(char letter)
    : csv(fmt::format("{}.csv", letter)),
      npy(fmt::format("{}.npy", letter)),
      names(fmt::format("{}.names.csv", letter)) {}

void write_factor(const fs::path& folder, char letter, const Factors& factors,
                  const DatasetInfo& data, FactorFormat format) {
  const FactorFiles files(letter);
  const bool is_g = letter == 'G';
  const Buffer<double>& values = is_g ? factors.g : factors.h;
  const Index p = factors.rank;
  const Index count = std::ssize(values) / p;
  const auto name = [&](Index i) { return is_g ? row_name(data, i) : column_name(data, i); };
  if (format == FactorFormat::npy) {
    write_npy(folder / files.npy, values, is_g ? count : p, is_g ? p : count, !is_g);
    if ((is_g ? data.row_axis : data.column_axis).names.empty()) return;
    write_named_list(folder / files.names, is_g ? "row" : "column", count, name,
                     [](Index i) { return i + 1; });
  } else if (is_g) {
    write_named_table(folder / files.csv, count, p, name, factor_name,
                      [&](Index i, Index k) { return values[i * p + k]; });
  } else {
    write_named_table(folder / files.csv, p, count, factor_name, name,
                      [&](Index k, Index j) { return values[j * p + k]; });
  }
}

void write_factors(const fs::path& folder, const Factors& factors, const DatasetInfo& data,
                   FactorFormat format) {
  for (const char letter : {'G', 'H'}) write_factor(folder, letter, factors, data, format);
}

void write_clusters(const fs::path& file, const std::vector<Index>& clusters,
                    const DatasetInfo& data, Orthogonal mode) {
  write_named_list(
      file, "cluster", std::ssize(clusters), [&](Index i) { return item_name(data, mode, i); },
      [&](Index i) { return clusters[i]; });
}

void write_idf(const fs::path& file, const std::vector<double>& idf, const DatasetInfo& data) {
  write_named_list(
      file, "idf", std::ssize(idf), [&](Index j) { return column_name(data, j); },
      [&](Index j) { return idf[j]; });
}

void write_trace(const fs::path& file, const std::vector<TracePoint>& trace) {
  const auto cell = [](std::optional<double> value) {
    return value ? fmt::format("{}", *value) : "";
  };
  OutputFile out(file);
  out.write(
      "iteration,seconds,objective,relative_error,rse,infeasibility,infeasibility_per_rank\n");
  for (const auto& [iteration, seconds, at] : trace) {
    out.print("{},{},{},{},{},{},{}\n", iteration, seconds, at.objective, at.relative_error, at.rse,
              cell(at.infeasibility), cell(at.infeasibility_per_rank));
  }
  out.close();
}

std::string write_matrix(const fs::path& folder, const Matrix& matrix) {
  std::string name = matrix.is_sparse() ? "R.mtx" : "R.csv";
  OutputFile file(folder / name);
  if (matrix.is_sparse()) {
    file.print("%%MatrixMarket matrix coordinate real general\n{} {} {}\n", matrix.rows(),
               matrix.columns(), matrix.stored());
  }
  for (Index i = 0; i < matrix.rows(); ++i) {
    matrix.for_each_in_row(i, [&](Index j, double value) {
      if (matrix.is_sparse()) file.print("{} {} ", i + 1, j + 1);
      file.write_number(value);
      file.write(matrix.is_sparse() || j + 1 == matrix.columns() ? "\n" : ",");
    });
  }
  file.close();
  return name;
}

}  // namespace onmf

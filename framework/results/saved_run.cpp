#include "results/saved_run.hpp"

#include <nlohmann/json.hpp>

#include "input/read.hpp"
#include "matrix/statistics.hpp"
#include "matrix/storage.hpp"
#include "results/record.hpp"
#include "support/error.hpp"
#include "support/output_file.hpp"
#include "support/text.hpp"

namespace onmf {
namespace {

namespace fs = std::filesystem;

Matrix read_factor(const fs::path& folder, const std::string& letter, ThreadPool& pool) {
  const fs::path csv = folder / (letter + ".csv");
  const fs::path npy = folder / (letter + ".npy");
  if (fs::exists(csv) == fs::exists(npy)) {
    throw InputError("--start '{0}' must hold either {1}.csv or {1}.npy, and it holds {2}",
                     printable(folder.string()), letter, fs::exists(csv) ? "both" : "neither");
  }
  const fs::path& file = fs::exists(csv) ? csv : npy;
  Matrix factor = read_matrix(file, {}, pool).matrix;
  if (count_nonzeros(factor) == 0) {
    throw InputError("{} is all zeros, which no solver can leave; use --init instead",
                     printable(file.string()));
  }
  return with_storage(std::move(factor), Storage::dense);
}

}  // namespace

std::vector<std::string> saved_run_files() {
  return {"G.csv",        "H.csv",     "G.npy",       "H.npy",
          "clusters.csv", "trace.csv", "report.html", "run.json"};
}

std::vector<std::string> save_run(const Run& run, OutputFolder& folder, FactorFormat format) {
  const Factors& factors = run.result.factors;
  if (factors.empty() && folder.holds_results()) return {};
  folder.save([&](const fs::path& into) {
    if (!factors.empty()) {
      write_factors(into, factors, run.data, format);
      write_clusters(into / "clusters.csv", run.clusters, run.data,
                     run.problem.formulation.orthogonal);
    }
    write_trace(into / "trace.csv", run.result.trace);
    write_file(into / "run.json", json_text(record_of(run)));
  });
  std::vector<std::string> written = saved_run_files();
  std::erase_if(written,
                [&](const std::string& name) { return !fs::exists(folder.path() / name); });
  return written;
}

Factors read_start(const fs::path& folder, const DatasetInfo& data, ThreadPool& pool) {
  const std::string shown = printable(folder.string());
  if (!fs::is_directory(folder))
    throw InputError("--start '{}' is not a folder; give the one that holds G and H", shown);
  OutputFolder::recover(folder);
  if (fs::exists(folder / "run.json")) read_record(folder / "run.json");

  const Matrix G = read_factor(folder, "G", pool);
  const Matrix Ht = transposed(read_factor(folder, "H", pool));
  if (G.rows() != data.rows || Ht.rows() != data.columns || G.columns() != Ht.columns()) {
    throw InputError(
        "--start '{}' holds a {} × {} G and a {} × {} H, but this matrix needs {} × p and p × {}",
        shown, G.rows(), G.columns(), Ht.columns(), Ht.rows(), data.rows, data.columns);
  }
  Factors factors;
  factors.rank = G.columns();
  factors.g.assign(G.values().begin(), G.values().end());
  factors.h.assign(Ht.values().begin(), Ht.values().end());
  return factors;
}

}  // namespace onmf

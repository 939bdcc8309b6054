#include "results/start.hpp"

#include <algorithm>

#include "results/name_match.hpp"
#include "results/saved_folder.hpp"
#include "support/error.hpp"

namespace onmf {
namespace {

Buffer<double> in_order_of(const std::vector<std::string>& names, SavedFactor factor,
                           std::string_view noun, const SavedFolder& folder) {
  if (names.empty() || factor.names.empty()) return std::move(factor.values);
  const NameMatch match(names, factor.names);
  if (!match.unknown.empty()) {
    throw InputError(
        "{0} has other {1}s than this matrix: it lacks {2}, and has {3} instead. Start from a run "
        "on the same {1}s; to place new data under a run, use `onmf-host transform`",
        folder.title(), noun, some_names(match.unknown), some_names(match.missing));
  }
  const Index p = factor.rank;
  Buffer<double> ordered(factor.values.size());
  for (Index i = 0; i < factor.count; ++i)
    std::copy_n(&factor.values[match.positions[i] * p], p, &ordered[i * p]);
  return ordered;
}

}  // namespace

Factors read_start(const std::filesystem::path& folder, const DatasetInfo& data, ThreadPool& pool) {
  const SavedFolder saved(folder, "--start", pool);
  SavedFactor G = saved.factor('G');
  SavedFactor H = saved.factor('H');
  if (G.count != data.rows || H.count != data.columns || G.rank != H.rank) {
    const bool fits_transpose = G.count == data.columns && H.count == data.rows && G.rank == H.rank;
    throw InputError(
        "{} holds a {} × {} G and a {} × {} H, but this matrix needs {} × p and p × {}{}",
        saved.title(), G.count, G.rank, H.rank, H.count, data.rows, data.columns,
        fits_transpose ? "; add or remove --transpose" : "");
  }
  Factors factors;
  factors.rank = G.rank;
  factors.g = in_order_of(data.row_axis.names, std::move(G), "row", saved);
  factors.h = in_order_of(data.column_axis.names, std::move(H), "column", saved);
  return factors;
}

}  // namespace onmf

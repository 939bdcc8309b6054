#include "input/market/market.hpp"

#include <utility>

#include "input/cells.hpp"
#include "input/market/entries.hpp"
#include "input/stream/lines.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace onmf::input {
namespace {

class Body {
 public:
  Body(Source& source, const MarketHeading& heading, const ReadOptions& options, ThreadPool& pool)
      : source_(source), heading_(heading), options_(options), pool_(pool) {}

  Matrix read_coordinates(bool transpose);
  Matrix read_array();

  std::vector<std::string> notes;

 private:
  /// Calls visit(entry) for exactly as many entries as the heading declares, or throws.
  template <class Visit>
  void for_each_entry(Visit visit);

  /// Calls put(row, column, value) for each cell of an array.
  template <class Put>
  void for_each_cell(Put put);

  /// No entry is shorter than a digit and a line end.
  void require_entries() const {
    source_.require_bytes(2 * static_cast<double>(heading_.entries) - 1);
  }
  bool is_mirrored() const { return heading_.symmetry != Symmetry::general; }
  double mirrored(double value) const {
    return heading_.symmetry == Symmetry::skew ? -value : value;
  }

  Source& source_;
  const MarketHeading& heading_;
  const ReadOptions& options_;
  ThreadPool& pool_;
};

template <class Visit>
void Body::for_each_entry(Visit visit) {
  BlockReader reader(source_, heading_.lines + 1, whole_lines);
  Index count = 0;
  parse_blocks<std::vector<Entry>>(
      reader, pool_,
      [&](const Block& block, std::vector<Entry>& entries) {
        parse_market_entries(block, heading_, options_, entries);
      },
      [&](const std::vector<Entry>& entries) {
        count += std::ssize(entries);
        if (count <= heading_.entries) std::ranges::for_each(entries, std::ref(visit));
      });
  if (count != heading_.entries) {
    throw InputError("{}: line {} declares {} entries, and there are {}",
                     count < heading_.entries ? "the file is cut off" : "the size is wrong",
                     heading_.lines, format_count(heading_.entries), format_count(count));
  }
  reader.note_open_end(notes);
}

Matrix Body::read_coordinates(bool transpose) {
  SparseBuilder builder(
      transpose ? heading_.columns : heading_.rows, transpose ? heading_.rows : heading_.columns,
      static_cast<double>(heading_.entries) * (is_mirrored() ? 2 : 1), {pool_, options_.sink});
  require_entries();
  Index below = 0;
  Index above = 0;
  for_each_entry([&](Entry entry) {
    if (transpose) std::swap(entry.row, entry.column);
    builder.add(entry);
    if (!is_mirrored() || entry.row == entry.column) return;
    builder.add({entry.column, entry.row, mirrored(entry.value)});
    ++(entry.row > entry.column ? below : above);
  });
  Matrix matrix = builder.finish();
  const Index repeats = builder.repeats();
  if (repeats > 0 && below > 0 && above > 0) {
    throw InputError(
        "both triangles of a symmetric matrix are listed, which would count its cells twice; "
        "write 'general' in the banner");
  }
  if (repeats > 0) notes.push_back(format_count(repeats, "repeated position") + " summed");
  return matrix;
}

template <class Put>
void Body::for_each_cell(Put put) {
  const Index below_diagonal = heading_.symmetry == Symmetry::skew ? 1 : 0;
  Index i = below_diagonal;
  Index j = 0;
  for_each_entry([&](const Entry& entry) {
    put(i, j, entry.value);
    if (is_mirrored() && i != j) put(j, i, mirrored(entry.value));
    if (++i < heading_.rows) return;
    ++j;
    i = is_mirrored() ? j + below_diagonal : 0;
  });
}

Matrix Body::read_array() {
  const Index m = heading_.rows;
  const Index n = heading_.columns;
  if (CellSink* const sink = options_.sink) {
    require_dimensions(m, n);
    for_each_cell([&](Index i, Index j, double value) { sink->take_nonzero(i, j, value); });
    return hollow_matrix(m, n);
  }
  require_dense(m, n);
  require_entries();
  Buffer<double> values(m * n);
  for_each_cell([&](Index i, Index j, double value) { values[i * n + j] = value; });
  return Matrix::dense(m, n, std::move(values));
}

}  // namespace

NamedMatrix read_matrix_market(Source& source, const ReadOptions& options, ThreadPool& pool,
                               bool transpose) {
  const MarketHeading heading = read_market_heading(source);
  if (transpose && !heading.coordinate) throw InputError("expected coordinates, not an array");
  Body body(source, heading, options, pool);
  Matrix matrix = heading.coordinate ? body.read_coordinates(transpose) : body.read_array();
  return {.matrix = std::move(matrix),
          .format = fmt::format("Matrix Market ({})", heading.kind),
          .notes = std::move(body.notes)};
}

}  // namespace onmf::input

#include "input/read.hpp"

#include "input/cells.hpp"
#include "input/label_table.hpp"
#include "input/market/heading.hpp"
#include "input/market/market.hpp"
#include "input/stream/compression.hpp"
#include "input/stream/encoding.hpp"
#include "input/table/table.hpp"
#include "support/error.hpp"

namespace onmf {

using namespace input;

NamedMatrix read_matrix(const std::string& path, const ReadOptions& options, ThreadPool& pool) try {
  Source source = Source::open(path);
  decompress(source);
  decode(source);
  NamedMatrix data = is_matrix_market(source.peek(1 << 16))
                         ? read_matrix_market(source, options, pool)
                         : read_table(source, options, pool);
  settle_cells(data, options);
  return data;
} catch (const InputError& error) {
  throw InputError("{}: {}", path, error.what());
}

std::vector<std::string> read_labels(const std::string& path, Index count,
                                     const std::vector<std::string>& names) try {
  Source source = Source::open(path);
  decompress(source);
  decode(source);
  std::vector<std::string> labels = parse_labels(source.peek(std::string::npos), count, names);
  if (std::ssize(labels) != count) {
    throw InputError("there are {} labels for {} items", labels.size(), count);
  }
  return labels;
} catch (const InputError& error) {
  throw InputError("{}: {}", path, error.what());
}

}  // namespace onmf

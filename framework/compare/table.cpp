#include "compare/table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"

namespace onmf::compare {

void Table::drop_empty_columns() {
  for (auto k = std::ssize(columns) - 1; k >= 0; --k) {
    if (std::any_of(rows.begin(), rows.end(), [&](const auto& row) { return !row[k].empty(); }))
      continue;
    columns.erase(columns.begin() + k);
    for (std::vector<std::string>& row : rows) row.erase(row.begin() + k);
  }
}

std::string Table::text() const {
  std::vector<std::string> lines(rows.size() + 1);
  for (std::size_t k = 0; k < columns.size(); ++k) {
    std::vector<std::string> cells{columns[k].heading};
    for (const std::vector<std::string>& row : rows) cells.push_back(printable(row[k]));
    std::size_t width = 0;
    for (const std::string& cell : cells) width = std::max(width, display_width(cell));
    for (std::size_t i = 0; i < cells.size(); ++i) {
      lines[i] += columns[k].numeric ? fmt::format("  {:>{}}", cells[i], width)
                                     : fmt::format("  {:<{}}", cells[i], width);
    }
  }
  for (std::string& line : lines) line.erase(line.find_last_not_of(' ') + 1);
  return printable(title, 400) + '\n' + join(lines, "\n") + '\n';
}

}  // namespace onmf::compare

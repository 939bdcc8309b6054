#include "input/market/heading.hpp"

#include <algorithm>

#include "input/stream/encoding.hpp"
#include "input/stream/lines.hpp"
#include "matrix/matrix.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace onmf::input {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// The words after "%%MatrixMarket", which writers give any case, one % or a space too many.
std::optional<std::vector<std::string>> banner_words(std::string_view line) {
  const std::size_t start = line.find_first_not_of("% \t");
  if (start == std::string_view::npos || !trim(line).starts_with('%')) return std::nullopt;
  std::vector<std::string> words = market_words(lower_case(line.substr(start)));
  if (words.empty() || !words[0].starts_with("matrixmarket")) return std::nullopt;
  words.erase(words.begin());
  return words;
}

void apply_banner_word(const std::string& word, MarketHeading& heading) {
  if (word == "complex") {
    throw InputError("the matrix is complex; save its real part or its absolute values");
  }
  if (is_one_of(word, {"array", "dense"})) {
    heading.coordinate = false;
  } else if (word == "pattern") {
    heading.pattern = true;
  } else if (word == "vector") {
    heading.vector = true;
  } else if (is_one_of(word, {"symmetric", "hermitian"})) {
    heading.symmetry = Symmetry::symmetric;
  } else if (is_one_of(word, {"skew-symmetric", "skew_symmetric", "skew"})) {
    heading.symmetry = Symmetry::skew;
  } else if (!is_one_of(word,
                        {"matrix", "coordinate", "sparse", "real", "double", "float", "integer",
                         "unsigned-integer", "general", "unsymmetric", "asymmetric"})) {
    throw InputError(
        "line {}: {} has no meaning in a Matrix Market banner, which reads like "
        "'%%MatrixMarket matrix coordinate real general'",
        heading.lines, shown(word));
  }
  if (word != "matrix") heading.kind += (heading.kind.empty() ? "" : " ") + word;
}

void apply_size_line(std::string_view line, MarketHeading& heading) {
  std::vector<Index*> sizes{&heading.rows};
  if (!heading.vector) sizes.push_back(&heading.columns);
  if (heading.coordinate) sizes.push_back(&heading.entries);
  const std::vector<std::string> words = market_words(line);
  for (std::size_t k = 0; k < sizes.size(); ++k) {
    *sizes[k] = words.size() == sizes.size() ? parse_integer(words[k]).value_or(-1) : -1;
    if (*sizes[k] >= 0) continue;
    throw InputError("line {}: expected the number of rows{}{}, but found {}", heading.lines,
                     heading.vector ? "" : " and of columns",
                     heading.coordinate ? " and of entries" : "", shown(line));
  }
  require_dimensions(heading.rows, heading.columns);
  if (heading.symmetry != Symmetry::general && heading.rows != heading.columns) {
    throw InputError("line {}: a symmetric matrix cannot be {} × {}; correct the banner",
                     heading.lines, heading.rows, heading.columns);
  }
  if (heading.coordinate) return;
  if (heading.pattern) throw InputError("an array cannot be a pattern; correct the banner");
  const Index n = heading.rows;
  const Index diagonal = heading.symmetry == Symmetry::skew ? 0 : n;
  heading.entries =
      heading.symmetry == Symmetry::general ? n * heading.columns : n * (n - 1) / 2 + diagonal;
}

}  // namespace

std::vector<std::string> market_words(std::string_view line) {
  constexpr std::string_view blanks = " \t\x1a";
  line = line.substr(0, line.find('%'));
  std::vector<std::string> words;
  for (std::size_t at = line.find_first_not_of(blanks); at != std::string_view::npos;) {
    const std::size_t end = line.find_first_of(blanks, at);
    words.emplace_back(line.substr(at, end - at));
    at = line.find_first_not_of(blanks, end);
  }
  return words;
}

bool is_matrix_market(std::string_view start) {
  while (!start.empty()) {
    const std::string_view line = take_line(start);
    if (banner_words(line)) return true;
    if (!market_words(line).empty()) break;
  }
  return false;
}

MarketHeading read_market_heading(Source& source) {
  MarketHeading heading;
  bool has_banner = false;
  for (std::string line; read_line(source, line);) {
    ++heading.lines;
    if (const auto words = banner_words(line); words && !has_banner) {
      has_banner = true;
      for (const std::string& word : *words) apply_banner_word(word, heading);
    } else if (!market_words(line).empty()) {
      if (!has_banner) throw InputError("the first line is not a Matrix Market banner");
      apply_size_line(line, heading);
      return heading;
    }
  }
  throw InputError("the file is cut off: it ends before the line that gives its size");
}

}  // namespace onmf::input

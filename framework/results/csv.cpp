#include "results/csv.hpp"

#include "support/text.hpp"

namespace onmf {
namespace {

/// After any apostrophes and spaces, a character that opens a formula; but a number is harmless.
bool needs_guard(std::string_view text) {
  const std::size_t first = text.find_first_not_of("' ");
  if (first == std::string_view::npos) return false;
  text.remove_prefix(first);
  return std::string_view("=+-@\t\r").find(text.front()) != std::string_view::npos &&
         !parse_real(text);
}

/// Spreadsheets in some locales split at ';' or a tab. Some readers take '#', or a leading '%' or
/// "//", for a comment, and Ctrl-Z for the end of the file.
bool needs_quotes(std::string_view text) {
  return text.find_first_of(",;\t\"\r\n#\x1a") != std::string_view::npos || trim(text) != text ||
         text.starts_with('%') || text.starts_with("//");
}

}  // namespace

std::string csv_field(std::string_view text) {
  std::string field = needs_guard(text) ? "'" : "";
  if (!needs_quotes(text)) return field.append(text);
  field.insert(0, 1, '"');
  for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter);
  return field + '"';
}

std::string without_formula_guard(std::string field) {
  if (field.starts_with('\'') && needs_guard(field)) field.erase(0, 1);
  return field;
}

}  // namespace onmf

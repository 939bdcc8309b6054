// Text in the CSV files that the host writes.
#pragma once

#include <string>
#include <string_view>

namespace onmf {

/// A field that reads back as `text`. Where a spreadsheet would take the text for a formula, it
/// gets a leading apostrophe; so does text that looks as if it had got one, so this can be undone.
std::string csv_field(std::string_view text);

/// Undoes csv_field's apostrophe, on a field that a CSV reader has unquoted.
std::string without_formula_guard(std::string field);

}  // namespace onmf

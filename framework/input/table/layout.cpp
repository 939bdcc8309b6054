#include "input/table/layout.hpp"

#include <algorithm>
#include <map>

#include "input/stream/encoding.hpp"
#include "input/stream/lines.hpp"
#include "input/table/dialect.hpp"
#include "input/table/names.hpp"
#include "input/table/records.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace onmf::input {
namespace {

using Records = std::span<const Record>;

bool is_text(const Field& field) {
  return kind_of(field.text) == CellKind::text;
}

bool is_comment(const Record& record) {
  return has_comment_mark(record.text) && kind_of(record.fields[0].text) != CellKind::missing;
}

/// Whether words outnumber the numbers after the first field, as they do in a header.
bool is_wordy(const Record& record) {
  Index balance = 0;
  for (const Field& field : std::span(record.fields).subspan(1)) {
    const CellKind kind = kind_of(field.text);
    if (kind != CellKind::missing) balance += kind == CellKind::text ? 1 : -1;
  }
  return balance > 0;
}

/// Removes the empty columns to the left of a table, and returns how many there were.
Index remove_margin(std::vector<Record>& records) {
  Index margin = largest_dimension;
  for (const Record& record : records) {
    const auto filled = std::ranges::find_if(record.fields, [](auto f) { return !f.text.empty(); });
    margin = std::min(margin, filled - record.fields.begin());
  }
  for (Record& record : records) {
    record.fields.erase(record.fields.begin(), record.fields.begin() + margin);
  }
  return margin;
}

/// The commonest width among the lines with numbers, less the columns that none of them fills.
Index find_width(Records records) {
  std::map<Index, Index> votes;
  Index commonest = 0;
  for (const Record& record : records.subspan(records.size() > 2 ? 1 : records.size() - 1)) {
    const bool has_number = std::ranges::any_of(
        record.fields, [](const Field& field) { return kind_of(field.text) == CellKind::number; });
    votes[record.width()] += has_number ? 1000 : 1;
    const bool like_first = record.width() == records[0].width();
    if (votes[record.width()] + (like_first ? 1 : 0) > votes[commonest]) commonest = record.width();
  }
  Index width = 0;
  for (const Record& record : records) {
    if (record.filled_width() <= commonest) width = std::max(width, record.filled_width());
  }
  return width > 0 ? width : commonest;
}

/// Whether the first of `records` is prose above the table. A row or a header of the wrong width
/// is not: dropping it would hide a fault.
bool is_title(Records records, Index width, char separator, const ReadOptions& options) {
  const Record& line = records[0];
  const Record& next = records[1];
  const Index filled = line.filled_width();
  if (std::ranges::none_of(line.fields, is_text)) return false;
  if (line.width() >= width && filled <= width && (filled > 1 || width == 1)) return false;
  const bool header_follows =
      is_wordy(next) || next.fields[0].text.empty() || next.filled_width() < width - 1;
  if (header_follows) return true;
  const bool is_short_row = filled > 1 && is_text(next.fields[0]) &&
                            std::none_of(line.fields.begin() + 1, line.fields.end(), is_text);
  if (is_short_row) return false;
  if (options.header == false) return true;
  if (filled == width - 1 && line.width() < next.width()) return false;  // A header in R's way.
  return filled == 1 || 2 * filled <= width || separator == blanks;
}

/// QIIME and NumPy write the header as a comment, on the line above the first row.
std::optional<Record> commented_header(Records all, const Record& first, Index width) {
  const auto above = std::ranges::find(all, first.line - 1, &Record::line);
  if (above == all.end() || !is_comment(*above) || above->filled_width() != width ||
      above->width() != first.width() || !is_wordy(*above) || is_wordy(first) ||
      first.fields[0].text.empty()) {
    return std::nullopt;
  }
  Record header = *above;
  header.fields[0].text = trim(header.fields[0].text.substr(1));
  return header;
}

std::string describe(const Layout& layout) {
  const std::map<char, std::string> names{
      {',', "commas"}, {'\t', "tabs"}, {';', "semicolons"}, {'|', "bars"}, {blanks, "spaces"}};
  const bool decimal_commas = layout.numbers.decimal == ',' && layout.numbers.grouped;
  return fmt::format("text table ({}, {}{}, {})", names.at(layout.separator),
                     decimal_commas ? "decimal commas, " : "",
                     layout.headings.empty() ? "no header" : "header",
                     layout.has(Role::row_name) ? "row names" : "no row names");
}

/// Excel's "sep=;" line.
std::optional<char> take_declared_separator(std::string_view& text) {
  std::string_view rest = text;
  const std::string_view line = take_line(rest);
  if (!line.starts_with("sep=") || line.find_first_of(",;\t|") != 4) return std::nullopt;
  text = rest;
  return line[4];
}

}  // namespace

bool Layout::has(Role role) const {
  return std::ranges::find(roles, role) != roles.end();
}

void Layout::take_labels_from(const std::string& column) {
  const auto named = std::ranges::find(headings, column, [](const auto& h) { return as_utf8(h); });
  const Index j =
      named != headings.end() ? named - headings.begin() : parse_integer(column).value_or(0) - 1;
  if (j < 0 || j >= width()) {
    throw InputError("--labels {} is neither a file nor the name or number of a column.{}",
                     shown(column), printable(did_you_mean(column, headings)));
  }
  roles[j] = Role::label;
}

void Layout::start_body(std::string_view sample, const char* rest) {
  body_offset = rest - sample.data();
  body_line = 1 + count_line_ends(sample.substr(0, body_offset));
}

Layout find_layout(std::string_view sample, const ReadOptions& options) {
  std::string_view text = sample;
  const std::optional<char> declared = take_declared_separator(text);
  Layout layout{.separator = declared ? *declared : find_separator(text)};
  const std::vector<Record> all = split_records(text, layout.separator, declared ? 2 : 1, 200);
  std::vector<Record> records;
  std::ranges::remove_copy_if(all, std::back_inserter(records), is_comment);
  if (records.size() <= 1) {
    // Names may begin as comments do. The rows' parser tells the two apart.
    std::ranges::copy_if(all, std::back_inserter(records), [&](const Record& record) {
      return !records.empty() && is_comment(record) && record.line > records[0].line &&
             record.width() == records[0].width() && record.width() > 1 && !is_wordy(record);
    });
  }
  if (records.empty()) {
    for (Index line = 1; !text.empty();) take_record(text, layout.separator, line);
    throw InputError("there are no numbers in the file");
  }

  const auto pass = [&](const Record& record) {
    text = sample.substr(record.text.data() - sample.data());
    take_line(text, record.text.size());
  };
  for (const Index width = find_width(records);
       records.size() > 1 && is_title(records, width, layout.separator, options);
       records.erase(records.begin())) {
    layout.notes.push_back(fmt::format("line {} was passed over as a title: {}", records[0].line,
                                       shown(records[0].text)));
    pass(records[0]);
  }
  const Index margin = remove_margin(records);
  const Index width = find_width(records);
  if (layout.separator != blanks && options.header != false && margin == 0) {
    const auto header = commented_header(all, records[0], width);
    if (header) records.insert(records.begin(), *header);
  }

  const Names names = find_names(records, width, options, layout.notes);
  layout.roles.assign(margin, Role::margin);
  layout.roles.resize(margin + width, Role::value);
  if (names.row_names) layout.roles[margin] = Role::row_name;
  if (names.header) {
    layout.headings.resize(margin + (names.corner_omitted ? 1 : 0));
    for (const Field& field : records[0].fields) layout.headings.push_back(field.name());
    layout.headings.resize(layout.width());
    pass(records[0]);
    records.erase(records.begin());
  }
  if (!options.labels.empty()) layout.take_labels_from(options.labels);
  for (Record& record : records) record.fields.insert(record.fields.begin(), margin, Field{});
  layout.numbers = find_number_style(records, layout, options.decimal);
  layout.start_body(sample, text.data());
  layout.format = describe(layout);
  return layout;
}

}  // namespace onmf::input

// Numbers and names, to and from the text that people type and read.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace onmf {

/// The whole of `text` as a finite number, whatever the locale.
std::optional<double> parse_real(std::string_view text);

/// The whole of `text` as a whole number. "1e6" counts as one.
std::optional<std::int64_t> parse_integer(std::string_view text);

std::string_view trim(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& items, std::string_view separator = ", ");

/// In characters, of UTF-8.
std::size_t display_width(std::string_view text);

/// `text` made safe for a terminal: control characters are escaped, and a long text is cut.
std::string printable(std::string_view text, std::size_t limit = 200);

/// " Did you mean 'x'?" for the candidate that a slip of the fingers could explain, or "".
std::string did_you_mean(std::string_view typed, const std::vector<std::string>& candidates);

std::string format_count(std::int64_t count);                         ///< "1,234,567"
std::string format_count(std::int64_t count, std::string_view noun);  ///< "1 row", "2 rows"
std::string format_bytes(double bytes);                               ///< "1.5 GB"
std::string format_seconds(double seconds);                           ///< "12 ms", "3 min 20 s"

}  // namespace onmf

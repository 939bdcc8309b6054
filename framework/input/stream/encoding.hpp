// Whatever a text was saved in, the readers see UTF-8.
#pragma once

#include <string>
#include <string_view>

#include "input/stream/source.hpp"

namespace onmf::input {

/// Drops a byte-order mark, and converts UTF-16 and UTF-32. Returns the name of the encoding that
/// is being converted, or "". Refuses bytes that are not text.
std::string decode(Source& source);

/// Reads the bytes that are not UTF-8 as Windows-1252. The two agree on digits and separators, so
/// only names need this.
std::string as_utf8(std::string_view text);

/// From a known encoding, such as "UTF-16LE".
std::string as_utf8(std::string_view text, const char* encoding);

/// Text from a file, in quotes and fit for a message.
std::string shown(std::string_view text);

/// Lowers the ASCII letters, whatever the locale.
std::string lower_case(std::string_view text);

}  // namespace onmf::input

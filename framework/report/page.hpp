// A report is one HTML file that needs no network: the style and scripts of base/, then its own.
//
// The scripts share one scope. Each names what it gives in /* exported */ and what it takes in
// /* global */. A page's script reads pageData() and fills <main>.
#pragma once

#include <string>
#include <string_view>

namespace onmf::report {

struct Page {
  std::string_view title;   ///< Any text.
  std::string_view data;    ///< JSON, which may hold any text.
  std::string_view script;  ///< The project's own, from onmf_embed.
  std::string_view style;   ///< The same; it may be empty.
};

std::string html_of(const Page& page);

/// `value` to seven digits, which is more than a picture shows and halves the file.
double rounded(double value);

}  // namespace onmf::report

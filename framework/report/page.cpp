#include "report/page.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace onmf::report {

std::string_view page_shell();
std::string_view base_style();
std::string_view base_script();

namespace {

std::string replaced(std::string_view text, char letter, std::string_view replacement) {
  return join(split(text, letter), replacement);
}

}  // namespace

std::string html_of(const Page& page) {
  // In JSON a '<' can only stand inside a string, where its escape means the same. Without one, no
  // text can end the script element or open a comment.
  return fmt::format(
      fmt::runtime(page_shell()),
      fmt::arg("title", replaced(replaced(printable(page.title), '&', "&amp;"), '<', "&lt;")),
      fmt::arg("data", replaced(page.data, '<', "\\u003c")), fmt::arg("base_style", base_style()),
      fmt::arg("style", page.style), fmt::arg("base_script", base_script()),
      fmt::arg("script", page.script));
}

double rounded(double value) {
  return parse_real(fmt::format("{:.7g}", value)).value_or(value);
}

}  // namespace onmf::report

#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "support/errors.hpp"
#include "support/process.hpp"

namespace onmf::test {

using Row = std::map<std::string, std::string>;

/// The words of `text`, which are parted by spaces.
Words words(const std::string& text);

/// Returns once `holds` does, and fails the test if that takes minutes.
void wait_until(const std::function<bool()>& holds);

/// onmf-host compare, run in a folder of its own, with the results in out/ and unruly in plugins/.
struct Comparison {
  Comparison();

  static Words command(const std::string& options);
  Finished attempt(const std::string& options) const;

  /// Requires that it succeeds.
  Finished run(const std::string& options) const;

  /// Requires that it is refused as bad input, and returns the message.
  std::string refusal(const std::string& options) const;

  /// The whole lines of a CSV file in out/.
  std::vector<Row> rows(const std::string& file = "results.csv") const;

  /// One column of results.csv, parted by " | ".
  std::string column(const std::string& name) const;

  Scratch folder;
};

}  // namespace onmf::test

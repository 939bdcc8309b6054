// A command line, parsed strictly: no guessing from prefixes, no stray words, no wrapped numbers.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "results/run.hpp"
#include "support/buffer.hpp"

namespace onmf::host {

struct Option {
  std::string name;   ///< Without its dashes.
  std::string value;  ///< How the help shows it: "FILE", or the choices, "g|h". Empty for a switch.
  std::string help;
};

struct OptionGroup {
  std::string title;
  std::vector<Option> options;
};

/// Every getter throws an InputError that names the option and says what it accepts.
class Arguments {
 public:
  /// An option on the command line replaces the same one in a --config file.
  Arguments(const std::vector<std::string>& words, const std::vector<OptionGroup>& groups);

  /// The words that belong to no option.
  const std::vector<std::string>& operands() const { return operands_; }

  bool has(const std::string& name) const { return values_.contains(name); }

  /// For an option that may repeat.
  std::vector<std::string> texts(const std::string& name) const;

  /// These are for an option that may not.
  std::optional<std::string> text(const std::string& name) const;
  std::optional<Index> integer(const std::string& name, double minimum,
                               double maximum = HUGE_VAL) const;
  std::optional<double> real(const std::string& name, double minimum) const;

  /// One of the choices that the option declares.
  std::optional<std::string> choice(const std::string& name) const;

  /// The named options that were given, as a --config file would hold them.
  OptionList given(const std::vector<std::string>& names) const;

 private:
  const Option& declared(const std::string& name, std::string_view place = "") const;
  void read_command_line(const std::vector<std::string>& words);
  void read_config(const std::string& path);

  std::map<std::string, Option> declared_;
  std::map<std::string, std::vector<std::string>> values_;
  std::vector<std::string> operands_;
};

}  // namespace onmf::host

// A SPEC names a plugin or a dataset with its parameters: `name`, `name:value` for the first
// parameter, or `name:key=value,key=value`.
#pragma once

#include <cmath>
#include <string>
#include <string_view>
#include <vector>

namespace onmf {

struct Parameter {
  enum class Type { real, integer, choice };

  std::string name;
  std::string summary;
  Type type = Type::real;
  double default_value = 0;  ///< A choice's value is its position in `choices`.
  double minimum = -HUGE_VAL;
  double maximum = HUGE_VAL;
  bool excludes_minimum = false;
  bool excludes_maximum = false;
  std::vector<std::string> choices;

  bool allows(double value) const;
  std::string accepted() const;  ///< "a number above 0 and below 1"
  std::string format(double value) const;

  /// Throws an InputError that begins with `subject`.
  double parse(std::string_view text, std::string_view subject) const;
};

/// The position of `text` among `choices`, as a number or as an enum in the same order. Throws an
/// InputError that begins with `subject`.
template <class Position = std::size_t>
Position parse_choice(std::string_view text, const std::vector<std::string>& choices,
                      std::string_view subject) {
  const Parameter words{.type = Parameter::Type::choice, .choices = choices};
  return static_cast<Position>(static_cast<std::size_t>(words.parse(text, subject)));
}

/// The part of a SPEC before its parameters. It may be a path.
std::string spec_name(std::string_view spec);

/// One checked value for each declared parameter: the SPEC's, or else the default.
std::vector<double> spec_values(std::string_view spec, const std::vector<Parameter>& parameters);

enum class Defaults { shown, hidden };

/// The SPEC that gives these values.
std::string format_spec(std::string_view name, const std::vector<Parameter>& parameters,
                        const std::vector<double>& values, Defaults defaults);

}  // namespace onmf

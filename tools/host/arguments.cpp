#include "tools/host/arguments.hpp"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <fstream>

#include "results/record.hpp"
#include "support/error.hpp"
#include "support/read_file.hpp"
#include "support/spec.hpp"
#include "support/text.hpp"
#include "tools/host/layout.hpp"

namespace onmf::host {
namespace {

namespace po = boost::program_options;

/// Lines of `name = value`, or a switch's bare name. Program_options' own reader would cut a file
/// name at '#', and does not say which line is wrong.
OptionList read_option_lines(const std::string& path) {
  OptionList options;
  for (const SettingLine& line : read_setting_lines(path, "--config")) {
    std::string_view text = line.text;
    if (text.starts_with("--")) text.remove_prefix(2);
    const std::size_t end = std::min(text.find_first_of("= \t"), text.size());
    std::string_view value = trim(text.substr(end));
    if (value.starts_with('=')) value = trim(value.substr(1));
    options.emplace_back(text.substr(0, end), value);
  }
  return options;
}

bool holds_json(const std::string& path) {
  char first = 0;
  return std::filesystem::is_regular_file(path) && std::ifstream(path) >> first && first == '{';
}

}  // namespace

Arguments::Arguments(const std::vector<std::string>& words,
                     const std::vector<OptionGroup>& groups) {
  for (const OptionGroup& group : groups) {
    for (const Option& option : group.options) declared_.emplace(option.name, option);
  }
  read_command_line(words);
  if (const auto path = text("config")) read_config(*path);
}

const Option& Arguments::declared(const std::string& name, std::string_view place) const {
  if (const auto found = declared_.find(name); found != declared_.end()) return found->second;
  std::vector<std::string> known;
  for (const auto& each : declared_) known.push_back("--" + each.first);
  const std::string typed = name.starts_with('-') ? name : "--" + name;
  throw InputError("{}there is no option {} here.{} --help lists the options", place,
                   printable(typed),
                   did_you_mean(name.starts_with('-') ? "-" + name : typed, known));
}

void Arguments::read_command_line(const std::vector<std::string>& words) {
  po::options_description description;
  for (const auto& [name, option] : declared_) {
    if (option.value.empty()) {
      description.add_options()(name.c_str(), "");
    } else {
      description.add_options()(name.c_str(), po::value<std::string>(), "");
    }
  }
  namespace style = po::command_line_style;
  std::vector<po::option> parsed;
  try {
    parsed = po::command_line_parser(words)
                 .options(description)
                 .style(style::unix_style & ~style::allow_guessing)
                 .allow_unregistered()
                 .run()
                 .options;
  } catch (const po::error& error) {
    throw InputError("{}; --help lists the options", printable(error.what()));
  }
  for (const po::option& each : parsed) {
    if (each.position_key >= 0) {
      operands_.push_back(each.value.front());
      continue;
    }
    const std::string& typed = each.original_tokens.front();
    const Option& option = declared(typed.starts_with("--") ? each.string_key : typed);
    const std::string value = each.value.empty() ? "" : each.value.front();
    const bool took_next_option = each.original_tokens.size() > 1 && value.starts_with("--");
    if (!option.value.empty() && (value.empty() || took_next_option)) {
      throw InputError("--{0} needs a value: --{0} {1}", option.name, option.value);
    }
    values_[option.name].push_back(value);
  }
}

void Arguments::read_config(const std::string& path) {
  const std::string place = printable(path) + ": ";
  std::map<std::string, std::vector<std::string>> from_file;
  for (const auto& [name, value] :
       holds_json(path) ? read_recorded_options(path) : read_option_lines(path)) {
    const Option& option = declared(name, place);
    if (name == "config") throw InputError("{}one --config file cannot name another", place);
    if (!option.value.empty()) {
      if (value.empty())
        throw InputError("{0}{1} needs a value: {1} = {2}", place, name, option.value);
      from_file[name].push_back(value);
    } else if (value.empty() || value == "yes" || value == "true") {
      from_file[name].emplace_back();
    } else if (value != "no" && value != "false") {
      throw InputError("{}{} is a switch: it can be yes or no, not '{}'", place, name,
                       printable(value));
    }
  }
  // Data named on the command line, in any of its three ways, replaces the file's.
  if (!operands_.empty() || has("input") || has("dataset")) {
    from_file.erase("input");
    from_file.erase("dataset");
  }
  std::error_code missing;
  if (!has("start") && from_file.contains("start") &&
      std::filesystem::equivalent(std::filesystem::path(from_file["start"].front()) / "run.json",
                                  path, missing)) {
    warn(place +
         "this run replaced its own start, so it cannot be repeated; going on from its result");
  }
  values_.merge(from_file);
}

std::vector<std::string> Arguments::texts(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  const std::vector<std::string>& values = values_.at(name);
  if (values.size() > 1)
    throw InputError("--{} is given {} times, and takes one value here", name, values.size());
  return values.front();
}

std::optional<Index> Arguments::integer(const std::string& name, double minimum,
                                        double maximum) const {
  if (!has(name)) return std::nullopt;
  const Parameter whole{.type = Parameter::Type::integer, .minimum = minimum, .maximum = maximum};
  return static_cast<Index>(whole.parse(*text(name), "--" + name));
}

std::optional<double> Arguments::real(const std::string& name, double minimum) const {
  if (!has(name)) return std::nullopt;
  return Parameter{.minimum = minimum}.parse(*text(name), "--" + name);
}

std::optional<std::string> Arguments::choice(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  const std::vector<std::string> choices = split(declared(name).value, '|');
  return choices[parse_choice(*text(name), choices, "--" + name)];
}

OptionList Arguments::given(const std::vector<std::string>& names) const {
  OptionList options;
  for (const std::string& name : names) {
    for (const std::string& value : texts(name))
      options.emplace_back(name, value.empty() ? "yes" : value);
  }
  return options;
}

}  // namespace onmf::host

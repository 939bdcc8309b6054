#include "compare/journal.hpp"

#include <algorithm>
#include <fstream>
#include <iterator>
#include <utility>

#include "compare/identity.hpp"
#include "support/error.hpp"
#include "support/output_file.hpp"
#include "support/text.hpp"

namespace onmf::compare {
namespace {

namespace fs = std::filesystem;

constexpr const char* settings_file = "settings.txt";
constexpr const char* runs_file = "runs.jsonl";
constexpr const char* table_file = "results.csv";
constexpr const char* way_out = "Choose another --output, or add --force to replace them";

/// Whether the folder holds this very comparison. Throws if it holds anything else of these names.
bool holds_same(const fs::path& folder, const std::string& identity) {
  const auto has = [&](const char* name) {
    std::error_code absent;
    return fs::file_size(folder / name, absent) > 0 && !absent;
  };
  if (has(settings_file) && fs::exists(folder / runs_file)) {
    std::ifstream file(folder / settings_file);
    const std::string earlier(std::istreambuf_iterator<char>(file), {});
    if (earlier == identity) return true;
    if (!has(runs_file)) return false;
    throw InputError("{} holds the results of another comparison: {}. {}",
                     printable(folder.string()), difference_between(earlier, identity), way_out);
  }
  for (const char* name : {table_file, runs_file, report_file, published_file, settings_file}) {
    if (!has(name)) continue;
    throw InputError("{} already holds results ({}) that no comparison can go on from. {}",
                     printable(folder.string()), name, way_out);
  }
  return false;
}

}  // namespace

Journal::Journal(const Plan& plan, const fs::path& folder, bool afresh) : Journal(plan) {
  const std::string identity = identity_of(plan);
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) {
    throw InputError("cannot make the folder {}: {}; choose another --output",
                     printable(folder.string()), error.message());
  }
  const bool goes_on = !afresh && holds_same(folder, identity);
  LogFile& runs = runs_.emplace(folder / runs_file);
  if (goes_on) {
    take_up(runs, folder);
  } else {
    // In this order, a kill at any moment leaves no run under settings that were not its own.
    runs.cut_to(0);
    for (const char* name : {report_file, published_file}) fs::remove(folder / name, error);
    write_file(folder / settings_file, identity);
  }
  std::string table = csv_heading();
  for (const auto& outcome : outcomes_) {
    if (outcome) table += outcome->csv_line;
  }
  table_.emplace(folder / table_file).cut_to(0);
  table_->append(table);
}

void Journal::take_up(LogFile& runs, const fs::path& folder) {
  const std::string text = runs.read();
  std::size_t begin = 0;
  for (std::size_t end = 0; (end = text.find('\n', begin)) != std::string::npos; begin = end + 1) {
    std::optional<Outcome> outcome =
        read_outcome(std::string_view(text).substr(begin, end - begin));
    if (!outcome || outcome->trial >= outcomes_.size()) {
      throw InputError("line {} of {} is damaged. Delete that line, and its run is made again",
                       std::count(text.begin(), text.begin() + begin, '\n') + 1,
                       printable((folder / runs_file).string()));
    }
    outcomes_[outcome->trial] = std::move(outcome);
  }
  // A last line without its end was cut off by a kill.
  runs.cut_to(begin);
}

const Outcome& Journal::add(const std::string& line) {
  std::optional<Outcome> outcome = read_outcome(line);
  if (!outcome) throw RunError("a run's report is damaged: {}", printable(line));
  if (runs_) runs_->append(line + '\n');
  if (table_) table_->append(outcome->csv_line);
  return outcomes_.at(outcome->trial).emplace(std::move(*outcome));
}

std::size_t Journal::finished() const {
  return std::count_if(outcomes_.begin(), outcomes_.end(),
                       [](const auto& outcome) { return outcome.has_value(); });
}

}  // namespace onmf::compare

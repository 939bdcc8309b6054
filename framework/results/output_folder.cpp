#include "results/output_folder.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <fstream>
#include <utility>

#include "support/error.hpp"
#include "support/output_file.hpp"
#include "support/text.hpp"

namespace onmf {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view staging_prefix = ".onmf-writing-";
constexpr const char* complete_name = ".onmf-written";

/// Within the complete folder: the set's names in order, each after '+' (move in) or '-' (remove).
constexpr const char* journal_name = "journal";

/// What a process left when it was killed while writing.
void remove_abandoned_staging(const fs::path& folder) {
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    if (!name.starts_with(staging_prefix)) continue;
    const auto writer = parse_integer(name.substr(staging_prefix.size()));
    if (writer && kill(static_cast<pid_t>(*writer), 0) != 0 && errno == ESRCH)
      fs::remove_all(entry);
  }
}

}  // namespace

OutputFolder::OutputFolder(fs::path folder, std::vector<std::string> names, bool may_overwrite)
    : folder_(std::move(folder)), names_(std::move(names)) {
  const std::string shown = printable(folder_.string());
  try {
    for (fs::path missing = folder_; !missing.empty() && !fs::exists(missing);
         missing = missing.parent_path()) {
      made_.push_back(missing);
    }
    fs::create_directories(folder_);
    recover(folder_);
    remove_abandoned_staging(folder_);
    fs::remove(make_staging());
  } catch (const fs::filesystem_error& error) {
    remove_unused_folders();
    throw InputError("cannot write to the folder '{}': {}; give another --output", shown,
                     error.code().message());
  }
  for (const std::string& name : names_) {
    if (!fs::is_directory(fs::symlink_status(folder_ / name))) continue;
    throw InputError("cannot write {} in '{}': a folder has that name; give another --output", name,
                     shown);
  }
  if (!may_overwrite && holds_results()) {
    throw InputError("'{}' already holds {}; add --force to replace it, or give another --output",
                     shown, files().back());
  }
}

OutputFolder::~OutputFolder() {
  remove_unused_folders();
}

void OutputFolder::remove_unused_folders() const {
  for (const fs::path& folder : made_) rmdir(folder.c_str());
}

std::vector<std::string> OutputFolder::files() const {
  std::vector<std::string> present = names_;
  std::erase_if(present, [&](const std::string& name) { return !fs::exists(folder_ / name); });
  return present;
}

fs::path OutputFolder::make_staging() const {
  fs::path staging = folder_ / fmt::format("{}{}", staging_prefix, getpid());
  fs::remove_all(staging);
  fs::create_directory(staging);
  return staging;
}

void OutputFolder::save(const std::function<void(const fs::path&)>& write) {
  const fs::path staging = make_staging();
  try {
    write(staging);
    std::string journal;
    for (const std::string& name : names_) {
      journal += fmt::format("{}{}\n", fs::exists(staging / name) ? '+' : '-', name);
    }
    write_file(staging / journal_name, journal);
    fs::rename(staging, folder_ / complete_name);
  } catch (...) {
    std::error_code ignored;
    fs::remove_all(staging, ignored);
    throw;
  }
  recover(folder_);
}

void OutputFolder::recover(const fs::path& folder) {
  const fs::path complete = folder / complete_name;
  std::error_code unreadable;
  if (!fs::is_directory(fs::symlink_status(complete, unreadable))) return;
  std::vector<std::pair<char, fs::path>> steps;
  std::ifstream journal(complete / journal_name);
  for (std::string line; std::getline(journal, line);) {
    // A folder may come from someone else, so its journal reaches nothing outside it.
    if (line.size() > 1) steps.emplace_back(line.front(), fs::path(line.substr(1)).filename());
  }
  if (!steps.empty() && fs::exists(complete / steps.back().second))
    fs::remove(folder / steps.back().second);
  for (const auto& [action, name] : steps) {
    if (action == '-') fs::remove(folder / name);
    if (action == '+' && fs::exists(complete / name)) fs::rename(complete / name, folder / name);
  }
  fs::remove_all(complete);
}

}  // namespace onmf

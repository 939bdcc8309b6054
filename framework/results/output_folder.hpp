#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace onmf {

/// A folder in which a set of files appears whole or not at all, beside whatever else is there.
///
/// The files are written into a hidden folder, and one rename marks that as complete. Only then are
/// they moved out. If the process dies among those moves, the next reader or writer finishes them.
class OutputFolder {
 public:
  /// `names` are all the files that the set can have. The last of them vouches for the rest: it is
  /// absent while they change. Makes the folder and proves it writable, or throws an InputError.
  OutputFolder(std::filesystem::path folder, std::vector<std::string> names, bool may_overwrite);

  /// Takes away the folders that it made, if nothing was saved in them.
  ~OutputFolder();
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;

  const std::filesystem::path& path() const { return folder_; }
  bool holds_results() const { return !files().empty(); }

  /// Those of the set's files that are there.
  std::vector<std::string> files() const;

  /// Calls `write` with an empty folder to fill. What it writes replaces all of the earlier set.
  void save(const std::function<void(const std::filesystem::path&)>& write);

  /// Finishes a save that was cut off among its moves, if there is one.
  static void recover(const std::filesystem::path& folder);

 private:
  std::filesystem::path make_staging() const;
  void remove_unused_folders() const;

  std::filesystem::path folder_;
  std::vector<std::string> names_;
  std::vector<std::filesystem::path> made_;
};

}  // namespace onmf

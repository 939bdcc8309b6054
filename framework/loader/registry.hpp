// Finding plugins by name. The plugin NAME is the file NAME.so in one of the search folders.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "loader/plugin.hpp"

namespace onmf {

class Registry {
 public:
  /// Searches exactly these folders.
  explicit Registry(std::vector<std::filesystem::path> folders) : folders_(std::move(folders)) {}

  /// Searches `named`, then ONMF_PLUGIN_PATH, then the host's own folder; never the working one.
  static Registry standard(const std::vector<std::string>& named);

  /// Where the shipped plugins are.
  static std::filesystem::path own_folder();

  /// The file that `find` would load.
  std::filesystem::path locate(std::string_view name, std::optional<Kind> kind = {}) const;

  /// By name, or by the path of a library. `kind` only makes the message for an unknown name apt.
  std::shared_ptr<const Plugin> find(std::string_view name, std::optional<Kind> kind = {}) const;

  /// The plugin of this kind that a SPEC names, with its checked parameters.
  PluginChoice choose(Kind kind, std::string_view spec) const;

  /// Every library in the folders, by name. None is loaded.
  std::vector<std::filesystem::path> libraries() const;

  struct Entry {
    std::filesystem::path path;
    std::shared_ptr<const Plugin> plugin;  ///< Null if it cannot be used by its name.
    std::string fault;                     ///< Why not.
  };

  /// Loads every library. A broken one does not hide the others, not even one that crashes while it
  /// is loaded, or hangs for `seconds`.
  std::vector<Entry> survey(double seconds = 10) const;

  const std::vector<std::filesystem::path>& folders() const { return folders_; }

 private:
  [[noreturn]] void refuse_unknown(std::string_view name, std::optional<Kind> kind) const;

  std::vector<std::filesystem::path> folders_;
};

}  // namespace onmf

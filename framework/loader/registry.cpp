#include "loader/registry.hpp"

#include <algorithm>
#include <cstdlib>

#include "loader/library.hpp"
#include "loader/probe.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace onmf {
namespace {

namespace fs = std::filesystem;

bool is_path(std::string_view name) {
  return name.find('/') != std::string_view::npos || name.ends_with(".so");
}

/// Letting one shadow the other would credit a result to the wrong code.
void require_one(const std::vector<fs::path>& namesakes) {
  if (namesakes.size() < 2) return;
  throw InputError("two plugins are named '{}': {} and {}; rename one, or give its path",
                   printable(namesakes[0].stem().string()), printable(namesakes[0].string()),
                   printable(namesakes[1].string()));
}

std::shared_ptr<const Plugin> load_by_its_name(const fs::path& file) {
  auto plugin = load_plugin(file);
  if (plugin->name == file.stem()) return plugin;
  throw InputError(
      "the plugin {0} calls itself '{1}'; rename it to {1}.so, or change its name to '{2}'",
      printable(file.string()), plugin->name, printable(file.stem().string()));
}

}  // namespace

fs::path Registry::own_folder() {
  return installation_root() / ONMF_PLUGIN_SUBDIR;
}

Registry Registry::standard(const std::vector<std::string>& named) {
  std::vector<fs::path> folders;
  for (const std::string& folder : named) {
    std::error_code unreadable;
    if (!fs::is_directory(folder, unreadable)) {
      throw InputError("--plugin-path '{}' is not a folder", printable(folder));
    }
    folders.emplace_back(folder);
  }
  if (const char* const setting = std::getenv("ONMF_PLUGIN_PATH")) {
    // To a shell, an empty entry means the working directory. Here it means nothing.
    for (const std::string& folder : split(setting, ':')) {
      if (!folder.empty()) folders.emplace_back(folder);
    }
  }
  folders.push_back(own_folder());
  return Registry(std::move(folders));
}

std::vector<fs::path> Registry::libraries() const {
  std::vector<fs::path> found;
  for (const fs::path& folder : folders_) {
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
      const fs::path& path = entry.path();
      const auto same = [&](const fs::path& earlier) {
        return earlier.filename() == path.filename() && fs::equivalent(earlier, path, ignored);
      };
      if (path.extension() == ".so" && std::none_of(found.begin(), found.end(), same)) {
        found.push_back(path);
      }
    }
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const fs::path& a, const fs::path& b) { return a.stem() < b.stem(); });
  return found;
}

fs::path Registry::locate(std::string_view name, std::optional<Kind> kind) const {
  if (is_path(name)) {
    std::error_code unreadable;
    if (fs::is_regular_file(name, unreadable)) return name;
    throw InputError("cannot use the plugin {}: there is no such file", printable(name));
  }
  std::vector<fs::path> files = libraries();
  std::erase_if(files, [&](const fs::path& file) { return file.stem() != name; });
  if (files.empty()) refuse_unknown(name, kind);
  require_one(files);
  return files.front();
}

std::shared_ptr<const Plugin> Registry::find(std::string_view name,
                                             std::optional<Kind> kind) const {
  const fs::path file = locate(name, kind);
  // No time limit: the user asked for this one, and may know that it is slow to load.
  if (file.parent_path() != own_folder()) probe_plugin(file, HUGE_VAL);
  return is_path(name) ? load_plugin(file) : load_by_its_name(file);
}

PluginChoice Registry::choose(Kind kind, std::string_view spec) const {
  const std::string name = spec_name(spec);
  const auto plugin = find(name, kind);
  if (plugin->kind != kind) {
    throw InputError("the {} is the wrong kind of plugin for {}; choose it with {}",
                     plugin->title(), option_of(kind), option_of(plugin->kind));
  }
  return {plugin, spec_values(spec, plugin->parameters),
          is_path(name) ? fs::absolute(name).lexically_normal().string() : name};
}

std::vector<Registry::Entry> Registry::survey(double seconds) const {
  const std::vector<fs::path> files = libraries();
  std::vector<Entry> entries;
  for (const fs::path& path : files) {
    try {
      std::vector<fs::path> namesakes = files;
      std::erase_if(namesakes, [&](const fs::path& file) { return file.stem() != path.stem(); });
      require_one(namesakes);
      probe_plugin(path, seconds);
      entries.push_back({path, load_by_its_name(path), ""});
    } catch (const InputError& error) {
      entries.push_back({path, nullptr, error.what()});
    }
  }
  return entries;
}

void Registry::refuse_unknown(std::string_view name, std::optional<Kind> kind) const {
  std::vector<std::string> known;
  for (const Entry& entry : survey()) {
    if (entry.plugin && (!kind || entry.plugin->kind == *kind)) known.push_back(entry.plugin->name);
  }
  const std::vector<std::string> searched(folders_.begin(), folders_.end());
  throw InputError(
      "no {} is named '{}'.{} Found: {}. Searched: {}; add a folder with --plugin-path",
      kind ? noun_of(*kind) : "plugin", printable(name), did_you_mean(name, known),
      known.empty() ? "none" : join(known), join(searched));
}

}  // namespace onmf

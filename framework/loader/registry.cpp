#include "loader/registry.hpp"

#include <algorithm>
#include <cstdlib>

#include "loader/library.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace onmf {
namespace {

namespace fs = std::filesystem;

bool is_path(std::string_view name) {
  return name.find('/') != std::string_view::npos || name.ends_with(".so");
}

}  // namespace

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
  folders.push_back(program_path().parent_path().parent_path() / ONMF_PLUGIN_SUBDIR);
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

std::shared_ptr<const Plugin> Registry::find(std::string_view name,
                                             std::optional<Kind> kind) const {
  if (is_path(name)) return load_plugin(name);

  std::vector<fs::path> files = libraries();
  std::erase_if(files, [&](const fs::path& file) { return file.stem() != name; });
  if (files.empty()) refuse_unknown(name, kind);
  // Letting one shadow the other would credit a result to the wrong code.
  if (files.size() > 1) {
    throw InputError("two plugins are named '{}': {} and {}; rename one, or give its path",
                     printable(name), printable(files[0].string()), printable(files[1].string()));
  }
  auto plugin = load_plugin(files.front());
  if (plugin->name != name) {
    throw InputError(
        "the plugin {0} calls itself '{1}'; rename it to {1}.so, or change its name to '{2}'",
        printable(files.front().string()), plugin->name, printable(name));
  }
  return plugin;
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

std::vector<Registry::Entry> Registry::survey() const {
  std::vector<Entry> entries;
  for (const fs::path& path : libraries()) {
    try {
      entries.push_back({path, find(path.stem().string()), ""});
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

#include "datasets/data_path.hpp"

#include <algorithm>

namespace onmf {

namespace fs = std::filesystem;

DataPath with_subfolders(const DataPath& path) {
  DataPath folders;
  for (const fs::path& folder : path) {
    folders.push_back(folder);
    const auto first = std::ssize(folders);
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
      if (entry.is_directory(ignored)) folders.push_back(entry.path());
    }
    std::sort(folders.begin() + first, folders.end());
  }
  return folders;
}

std::optional<fs::path> find_in(const DataPath& path, const std::string& name) {
  for (const fs::path& folder : with_subfolders(path)) {
    std::error_code absent;
    if (fs::exists(folder / name, absent)) return folder / name;
  }
  return std::nullopt;
}

}  // namespace onmf

// Looking for datasets' files in the folders of --data-path.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "datasets/options.hpp"

namespace onmf {

/// The first file of this name in with_subfolders(path).
std::optional<std::filesystem::path> find_in(const DataPath& path, const std::string& name);

/// The path's folders, each followed by its subfolders.
DataPath with_subfolders(const DataPath& path);

}  // namespace onmf

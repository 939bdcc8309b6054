// A new plugin's CMake project, made from the installed templates.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "loader/registry.hpp"

namespace onmf::host {

/// How `new` names the kinds, in the order of all_kinds. The templates have these names too.
inline const std::vector<std::string> kind_words{"solver", "step", "stop", "init"};

struct Project {
  Kind kind;
  std::string name;
  bool plain_c = false;
  std::filesystem::path folder;

  std::string source_name() const { return name + (plain_c ? ".c" : ".cpp"); }
  std::filesystem::path build_folder() const { return folder / "build"; }
  std::filesystem::path library() const { return build_folder() / (name + ".so"); }
};

/// Writes both files or neither. A name or a folder with which the project could not be built, or
/// its plugin not be told from one in `registry`, is an InputError.
void write_project(const Project& project, const Registry& registry, bool may_overwrite);

}  // namespace onmf::host

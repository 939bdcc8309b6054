// The system's dynamic loader.
#pragma once

#include <onmf/abi.h>

#include <filesystem>

namespace onmf {

/// Loads a library for good, binds all its symbols, and calls its entry point. Never returns NULL.
/// The InputError gives the cause alone, for the caller to say which file it is about.
const onmf_plugin* describe_library(const std::filesystem::path& path);

/// The running program's own file.
std::filesystem::path program_path();

/// The folder that holds its bin/, lib/ and share/: an installation's prefix, or a build tree.
std::filesystem::path installation_root();

}  // namespace onmf

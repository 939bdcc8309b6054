#pragma once

#include <filesystem>

#include "compare/schedule.hpp"

namespace onmf::compare {

/// As JSON. An earlier file is replaced whole or not at all.
void write_schedule(const std::filesystem::path& file, const Schedule& schedule);

/// A damaged file, or one of a newer format, is an InputError.
Schedule read_schedule(const std::filesystem::path& file);

}  // namespace onmf::compare

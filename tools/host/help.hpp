#pragma once

#include <string>

#include "tools/host/command.hpp"

namespace onmf::host {

std::string usage_of(const Command& command);  ///< "onmf-host describe NAME [OPTIONS]"
std::string help_for(const Command& command);
std::string version_text();

}  // namespace onmf::host

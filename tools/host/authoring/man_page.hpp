#pragma once

#include <string>

namespace onmf::host {

/// onmf-host(1) in roff, with every command of the table.
std::string man_page();

}  // namespace onmf::host

#pragma once

#include "input/read.hpp"
#include "input/stream/source.hpp"

namespace onmf::input {

/// Reads a text table. Its first lines decide the layout, and every later line must keep to it.
NamedMatrix read_table(Source& source, const ReadOptions& options, ThreadPool& pool);

}  // namespace onmf::input

// Cell Ranger's folder: matrix.mtx, barcodes.tsv, and features.tsv or genes.tsv.
#pragma once

#include <string>

#include "input/read.hpp"

namespace onmf::input {

/// The files may be compressed, and their names may have a prefix, as on GEO. Cells become rows.
NamedMatrix read_tenx_folder(const std::string& folder, const ReadOptions& options,
                             ThreadPool& pool);

}  // namespace onmf::input

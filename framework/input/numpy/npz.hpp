// NumPy's .npz, a zip archive of .npy files, and the sparse matrices that SciPy saves in one.
#pragma once

#include <memory>
#include <string>

#include "input/binary/archive.hpp"

namespace onmf::input {

/// Refuses any other zip archive, and says what it is.
std::unique_ptr<Archive> open_npz(const std::string& path);

}  // namespace onmf::input

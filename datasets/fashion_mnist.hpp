#pragma once

#include <vector>

#include "datasets/manifest.hpp"

namespace onmf {

/// The training set and the test set: in the data path, or else where Debian installs them.
std::vector<Manifest> fashion_mnist(const DataPath& path);

}  // namespace onmf

// LZF, the compression that h5py has built in and the HDF5 library has not.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace onmf::input {

/// Gives nothing for damaged data.
std::optional<std::string> unpack_lzf(std::string_view packed);

/// Lets HDF5 read datasets that have this compression.
void register_lzf();

}  // namespace onmf::input

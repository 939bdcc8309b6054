#include "input/hdf5/lzf.hpp"

#include <hdf5.h>

#include <cstring>

namespace onmf::input {
namespace {

/// Replaces a chunk's buffer with the unpacked one. Returns its size, or 0 for a failure.
std::size_t filter(unsigned, std::size_t setting_count, const unsigned* settings, std::size_t bytes,
                   std::size_t* buffer_size, void** buffer) try {
  const auto unpacked = unpack_lzf({static_cast<const char*>(*buffer), bytes});
  const std::size_t least_size = setting_count > 2 ? settings[2] : 1;  // h5py notes a chunk's size.
  if (!unpacked || unpacked->size() < least_size) return 0;
  void* const copy = H5allocate_memory(unpacked->size(), false);
  if (copy == nullptr) return 0;
  std::memcpy(copy, unpacked->data(), unpacked->size());
  H5free_memory(*buffer);
  *buffer = copy;
  *buffer_size = unpacked->size();
  return unpacked->size();
} catch (const std::bad_alloc&) {
  return 0;  // No exception may pass through the library's C.
}

}  // namespace

// 000LLLLL is followed by L + 1 plain bytes. LLLooooo oooooooo repeats L + 2 bytes from o + 1 back,
// and where L is 7, a byte between the two adds to it.
std::optional<std::string> unpack_lzf(std::string_view packed) {
  const auto take = [&] {
    const std::size_t byte = static_cast<unsigned char>(packed.front());
    packed.remove_prefix(1);
    return byte;
  };
  std::string bytes;
  while (!packed.empty()) {
    const std::size_t control = take();
    std::size_t length = control >> 5;
    if (length == 0) {
      if (packed.size() <= control) return std::nullopt;
      bytes += packed.substr(0, control + 1);
      packed.remove_prefix(control + 1);
      continue;
    }
    if (packed.size() < (length == 7 ? 2 : 1)) return std::nullopt;
    if (length == 7) length += take();
    const std::size_t distance = ((control & 0x1F) << 8) + take() + 1;
    if (distance > bytes.size()) return std::nullopt;
    for (length += 2; length > 0; --length) bytes += bytes[bytes.size() - distance];
  }
  return bytes;
}

void register_lzf() {
  static const H5Z_class2_t lzf{.version = H5Z_CLASS_T_VERS,
                                .id = 32000,  // As registered with The HDF Group.
                                .encoder_present = 0,
                                .decoder_present = 1,
                                .name = "lzf",
                                .filter = filter};
  H5Zregister(&lzf);
}

}  // namespace onmf::input

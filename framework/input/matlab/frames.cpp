#include "input/matlab/frames.hpp"

#include <array>
#include <filesystem>
#include <fstream>
#include <optional>

#include "input/binary/raw.hpp"
#include "support/error.hpp"

namespace onmf::input {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t heading_bytes = 128;  // From version 5 on.
constexpr std::size_t v4_frame_bytes = 20;

/// The bytes of a version 4 variable, if `frame` begins one. Its five integers are the type, rows,
/// columns, whether it is complex, and the length of the name. The type's decimal digits are the
/// byte order, 0, the kind of number, and the kind of matrix.
std::optional<double> v4_bytes(std::string_view frame) {
  if (frame.size() < v4_frame_bytes) return std::nullopt;
  constexpr std::array number_bytes{8, 4, 4, 2, 2, 1};
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    const auto field = [&](std::size_t k) { return unsigned_from(frame.substr(4 * k, 4), order); };
    const Index type = field(0) - (order == std::endian::big ? 1000 : 0);
    if (type < 0 || type / 10 >= std::ssize(number_bytes) || type % 10 > 2 || field(3) > 1 ||
        field(4) < 2 || field(4) > 256) {
      continue;
    }
    const double numbers = static_cast<double>(field(1)) * static_cast<double>(field(2)) *
                           static_cast<double>(1 + field(3));
    return v4_frame_bytes + static_cast<double>(field(4)) + numbers * number_bytes[type / 10];
  }
  return std::nullopt;
}

/// The version and the byte order that end the heading.
std::string_view stamp_of(std::string_view start) {
  return start.size() < heading_bytes ? "" : start.substr(heading_bytes - 4, 4);
}

bool is_v5(std::string_view start) {
  return stamp_of(start) == "\0\1IM"sv || stamp_of(start) == "\1\0MI"sv;
}

bool is_v73(std::string_view start) {
  return stamp_of(start) == "\0\2IM"sv || stamp_of(start) == "\2\0MI"sv;
}

}  // namespace

bool is_mat(std::string_view start) {
  return is_v5(start) || is_v73(start) || start.starts_with("MATLAB 5.0 MAT-file") ||
         start.starts_with("MATLAB 7.3 MAT-file") || v4_bytes(start);
}

void require_whole_mat(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  const auto bytes_at = [&](double offset, std::size_t count) {
    std::string bytes(count, '\0');
    file.clear();
    file.seekg(static_cast<std::streamoff>(offset));
    bytes.resize(file.read(bytes.data(), std::ssize(bytes)).gcount());
    return bytes;
  };
  const std::string start = bytes_at(0, heading_bytes);
  if (is_v73(start)) return;  // It is an HDF5 file, which records its own length.

  const auto length = static_cast<double>(std::filesystem::file_size(path));
  const bool v5 = is_v5(start);
  const auto order = stamp_of(start).ends_with("IM") ? std::endian::little : std::endian::big;
  double offset = v5 ? heading_bytes : 0;
  while (offset < length) {
    // From version 5 on, a frame is a type and a count of bytes.
    const std::string frame = bytes_at(offset, v5 ? 8 : v4_frame_bytes);
    offset += v5 && frame.size() == 8
                  ? 8 + static_cast<double>(unsigned_from(frame.substr(4), order))
                  : v4_bytes(frame).value_or(HUGE_VAL);
  }
  if (offset > length) throw InputError("the MAT-file is cut off; copy or download it again");
}

}  // namespace onmf::input

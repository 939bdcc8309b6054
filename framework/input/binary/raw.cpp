#include "input/binary/raw.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <utility>

#include "support/error.hpp"

namespace onmf::input {
namespace {

/// IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction.
struct Half {
  std::uint16_t bits;

  explicit operator double() const {
    const int exponent = (bits >> 10) & 0x1F;
    const int fraction = bits & 0x3FF;
    double size = std::ldexp(exponent == 0 ? 2 * fraction : 1024 + fraction, exponent - 25);
    if (exponent == 0x1F) size = fraction == 0 ? HUGE_VAL : NAN;
    return (bits >> 15) != 0 ? -size : size;
  }
};

/// Converts with the first of the types that has the right size. Returns false if none has.
template <class Number, class... Others>
bool convert_as(const char* bytes, NumberType type, std::span<double> values) {
  if (type.bytes != sizeof(Number)) {
    if constexpr (sizeof...(Others) > 0) return convert_as<Others...>(bytes, type, values);
    return false;
  }
  for (double& value : values) {
    std::array<char, sizeof(Number)> copy{};
    std::memcpy(copy.data(), bytes, sizeof(Number));
    if (type.order != std::endian::native) std::reverse(copy.begin(), copy.end());
    value = static_cast<double>(std::bit_cast<Number>(copy));
    bytes += sizeof(Number);
  }
  return true;
}

bool try_convert(const char* bytes, NumberType type, std::span<double> values) {
  switch (type.kind) {
    case NumberType::Kind::signed_integer:
      return convert_as<std::int8_t, std::int16_t, std::int32_t, std::int64_t>(bytes, type, values);
    case NumberType::Kind::unsigned_integer:
      return convert_as<std::uint8_t, std::uint16_t, std::uint32_t, std::uint64_t>(bytes, type,
                                                                                   values);
    case NumberType::Kind::real:
      return convert_as<Half, float, double, long double>(bytes, type, values);
  }
  return false;
}

}  // namespace

void convert(const char* bytes, NumberType type, std::span<double> values) {
  if (try_convert(bytes, type, values)) return;
  throw InputError("numbers of {} bytes cannot be read; save them in double precision", type.bytes);
}

Index unsigned_from(std::string_view bytes, std::endian order) {
  double value = 0;
  convert(bytes.data(), {.bytes = bytes.size(), .order = order}, {&value, 1});
  return static_cast<Index>(value);
}

std::string take_bytes(Source& source, std::size_t count) {
  std::string bytes(source.peek(count));
  if (bytes.size() < count) throw InputError("the file is cut off; copy or download it again");
  source.skip(count);
  return bytes;
}

Array raw_array(std::shared_ptr<Source> source, Shape shape, NumberType type) {
  convert(nullptr, type, {});
  const Index cells = count_cells(shape);
  source->require_bytes(static_cast<double>(cells) * static_cast<double>(type.bytes));
  auto read = [source = std::move(source), type, left = cells,
               bytes = std::string()](std::span<double> values) mutable {
    bytes.resize(values.size() * type.bytes);
    if (source->read(bytes) < bytes.size()) {
      throw InputError("the file is cut off inside its array; copy or download it again");
    }
    convert(bytes.data(), type, values);
    left -= std::ssize(values);
    if (left == 0 && !source->peek(1).empty()) {
      throw InputError("more data follows the array; save one array in each file");
    }
  };
  return {.shape = std::move(shape), .read = std::move(read)};
}

}  // namespace onmf::input

// Random numbers as a function of their index. They are the same on every platform, and do not
// depend on which thread or process asks for them.
#pragma once

#include <cstdint>

namespace onmf {

/// SplitMix64's output function: a bijection in which each input bit reaches every output bit.
constexpr std::uint64_t mix(std::uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

class RandomStream {
 public:
  explicit constexpr RandomStream(std::uint64_t seed) : key_(mix(seed + golden)) {}

  /// An independent stream for each `label`.
  constexpr RandomStream branch(std::uint64_t label) const { return RandomStream(bits(label)); }

  constexpr std::uint64_t bits(std::uint64_t index) const { return mix(key_ + index * golden); }

  /// In the open interval (0, 1): the middle of one of 2⁵² equal cells.
  constexpr double uniform(std::uint64_t index) const {
    return (static_cast<double>(bits(index) >> 12) + 0.5) * 0x1p-52;
  }

  /// In 0 … count - 1.
  constexpr std::int64_t below(std::int64_t count, std::uint64_t index) const {
    return static_cast<std::int64_t>(bits(index) % static_cast<std::uint64_t>(count));
  }

 private:
  static constexpr std::uint64_t golden = 0x9e3779b97f4a7c15;
  std::uint64_t key_;
};

}  // namespace onmf

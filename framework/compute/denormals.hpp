// Multiplicative updates drive entries through the denormal range, where arithmetic is up to a
// hundred times slower. Solvers therefore run with such numbers taken as zero.
#pragma once

#include <cstdint>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace onmf {

/// Sets the calling thread's treatment of denormals for as long as it lives.
class FlushDenormals {
 public:
  explicit FlushDenormals(bool flush = true) { write(flush ? saved_ | bits : saved_ & ~bits); }
  ~FlushDenormals() { write(saved_); }
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;

  static bool active() { return (read() & bits) != 0; }

 private:
#if defined(__SSE2__)
  static constexpr std::uint64_t bits = 0x8040;  // MXCSR: flush to zero, denormals are zero
  static std::uint64_t read() {
    return _mm_getcsr();
  }
  static void write(std::uint64_t state) {
    _mm_setcsr(static_cast<unsigned>(state));
  }
#elif defined(__aarch64__)
  static constexpr std::uint64_t bits = 1U << 24;  // FPCR.FZ
  static std::uint64_t read() {
    std::uint64_t state = 0;
    asm volatile("mrs %0, fpcr" : "=r"(state));
    return state;
  }
  static void write(std::uint64_t state) {
    asm volatile("msr fpcr, %0" : : "r"(state));
  }
#else
  static constexpr std::uint64_t bits = 0;
  static std::uint64_t read() {
    return 0;
  }
  static void write(std::uint64_t) {}
#endif

  std::uint64_t saved_ = read();
};

}  // namespace onmf

// One binary for every x86-64: a loop is compiled for each instruction set, and the processor's
// best is chosen when it runs.
#pragma once

namespace onmf::kit {

#if defined(__x86_64__) && defined(__GNUC__) && !defined(__AVX512F__)

namespace detail {

template <class Loop>
[[gnu::target("avx512f,avx512dq,avx512vl,avx2,fma"), gnu::flatten]] auto with_avx512(Loop loop) {
  return loop();
}

template <class Loop>
[[gnu::target("avx2,fma"), gnu::flatten]] auto with_avx2(Loop loop) {
  return loop();
}

}  // namespace detail

/// Returns loop(). The loop should capture plain pointers and numbers by value, so that the
/// compiler can see that its stores leave them alone.
template <class Loop>
auto vectorised(Loop loop) {
  if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl")) {
    return detail::with_avx512(loop);
  }
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    return detail::with_avx2(loop);
  }
  return loop();
}

#else

template <class Loop>
auto vectorised(Loop loop) {
  return loop();
}

#endif

}  // namespace onmf::kit

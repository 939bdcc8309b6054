#pragma once

#include <utility>

#include "support/buffer.hpp"

namespace onmf {

/// G (m × p) and H (p × n). In both, the p values of one row or column of R lie side by side.
struct Factors {
  Factors() = default;
  Factors(Index rows, Index columns, Index p) : rank(p), g(rows * p), h(columns * p) {}

  bool empty() const { return rank == 0; }
  Index rows() const { return std::ssize(g) / rank; }
  Index columns() const { return std::ssize(h) / rank; }

  /// Makes these the factors of Rᵀ = HᵀGᵀ.
  void transpose() { std::swap(g, h); }

  Index rank = 0;
  Buffer<double> g;  ///< Gᵢₖ is g[i * rank + k]
  Buffer<double> h;  ///< Hₖⱼ is h[j * rank + k]
};

}  // namespace onmf

#pragma once

#include <algorithm>
#include <cmath>

#include "matrix/factors.hpp"
#include "matrix/products.hpp"
#include "support/stopwatch.hpp"

namespace onmf {

template <class Work>
double fastest(Work work) {
  double least = HUGE_VAL;
  const Stopwatch total;
  for (int repeat = 0; repeat < 3 || total.seconds() < 0.05; ++repeat) {
    const Stopwatch once;
    work();
    least = std::min(least, once.seconds());
  }
  return least;
}

struct ProductTimes {
  double plain;
  double transposed;
};

inline ProductTimes time_products(const Matrix& R, Index p, ThreadPool& pool) {
  Products products(R, pool);
  Factors factors(R.rows(), R.columns(), p);
  return {fastest([&] { products.multiply(factors.h.data(), p, factors.g.data()); }),
          fastest([&] { products.multiply_transposed(factors.g.data(), p, factors.h.data()); })};
}

}  // namespace onmf

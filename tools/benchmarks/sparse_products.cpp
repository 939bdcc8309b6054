// Times both products with the matrix in a file, on one thread, for scale.py. It prints the
// memory's bandwidth in bytes a second, and then for each width the seconds of R·X and of Rᵀ·X.
#include <fmt/core.h>

#include "input/read.hpp"
#include "matrix/statistics.hpp"
#include "timing.hpp"

namespace {

using namespace onmf;

/// Of reading an array that is far larger than the caches.
double memory_bandwidth() {
  const Buffer<double> values(1 << 27, 1.0);
  return sizeof(double) * sum_of_squares(values) / fastest([&] { sum_of_squares(values); });
}

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
  if (argc < 3) {
    fmt::print(stderr, "usage: sparse_products_benchmark FILE WIDTH...\n");
    return 2;
  }
  ThreadPool pool(1);
  const Matrix R = read_matrix(argv[1], {}, pool).matrix;
  fmt::print("{}\n", memory_bandwidth());
  for (const char* const width : std::span(argv + 2, argv + argc)) {
    const ProductTimes times = time_products(R, std::stoi(width), pool);
    fmt::print("{} {}\n", times.plain, times.transposed);
  }
}

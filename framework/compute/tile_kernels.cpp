#include "compute/tile_kernels.hpp"

#include "compute/highway_targets.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "compute/tile_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace onmf::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Narrow = hn::CappedTag<double, 4>;
using Wide = hn::CappedTag<double, 8>;

template <class Tag>
constexpr Index lanes = hn::MaxLanes(Tag());

/// AVX-512 has 32 registers, and the others 16. Three quarters of them hold sums.
constexpr Index tile_rows = lanes<Wide> == 8 ? 8 : 4;
constexpr Index tile_vectors = 3;

/// Rows × Vectors sums stay in registers along the whole of A's rows.
template <class Tag, Index Rows, Index Vectors>
HWY_INLINE void add_tile(const StridedView& A, const double* top, const double* padded,
                         Index stride, double* sums) {
  const Tag tag;
  // Far enough ahead to hide the memory's latency: the next rows, or the next few cache lines.
  const Index ahead = A.column_step == 1 ? Rows * A.row_step : 32;
  hn::Vec<Tag> tile[Rows][Vectors];
  for (Index i = 0; i < Rows; ++i) {
    for (Index v = 0; v < Vectors; ++v)
      tile[i][v] = hn::Load(tag, sums + i * stride + v * lanes<Tag>);
  }
  for (Index k = 0; k < A.columns; ++k, top += A.column_step, padded += stride) {
    const Index line = A.column_step == 1 ? k % Rows * A.row_step : 0;
    __builtin_prefetch(top + ahead + line);
    hn::Vec<Tag> item[Vectors];
    for (Index v = 0; v < Vectors; ++v) item[v] = hn::Load(tag, padded + v * lanes<Tag>);
    for (Index i = 0; i < Rows; ++i) {
      const auto entry = hn::Set(tag, top[i * A.row_step]);
      for (Index v = 0; v < Vectors; ++v) tile[i][v] = hn::MulAdd(entry, item[v], tile[i][v]);
    }
  }
  for (Index i = 0; i < Rows; ++i) {
    for (Index v = 0; v < Vectors; ++v)
      hn::Store(tile[i][v], tag, sums + i * stride + v * lanes<Tag>);
  }
}

template <Index Rows>
void add_rows(const StridedView& A, Index i, const double* padded, Index stride, double* sums) {
  const double* const top = A.values + i * A.row_step;
  sums += i * stride;
  if (stride < lanes<Wide>) return add_tile<Narrow, Rows, 1>(A, top, padded, stride, sums);
  for (Index first = 0; first < stride;) {
    // A lone vector would wait on its loads, so four are split evenly.
    const Index left = (stride - first) / lanes<Wide>;
    const Index vectors = left == 4 ? 2 : HWY_MIN(left, tile_vectors);
    if (vectors == 1) add_tile<Wide, Rows, 1>(A, top, padded + first, stride, sums + first);
    if (vectors == 2) add_tile<Wide, Rows, 2>(A, top, padded + first, stride, sums + first);
    if (vectors == 3) add_tile<Wide, Rows, 3>(A, top, padded + first, stride, sums + first);
    first += vectors * lanes<Wide>;
  }
}

void add_tiles(const StridedView& A, const double* padded, Index stride, double* sums) {
  Index i = 0;
  for (; i + tile_rows <= A.rows; i += tile_rows) add_rows<tile_rows>(A, i, padded, stride, sums);
  for (; i + 3 <= A.rows; i += 3) add_rows<3>(A, i, padded, stride, sums);
  for (; i < A.rows; ++i) add_rows<1>(A, i, padded, stride, sums);
}

Index widest_block() {
  if (lanes<Wide> == 8) return 256;
  return lanes<Wide> == 4 ? 24 : 0;
}

}  // namespace
}  // namespace onmf::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace onmf {

HWY_EXPORT(add_tiles);
HWY_EXPORT(widest_block);

void add_product(StridedView A, const double* padded, Index stride, double* sums) {
  HWY_DYNAMIC_DISPATCH(add_tiles)(A, padded, stride, sums);
}

Index widest_tiled_block() {
  return HWY_DYNAMIC_DISPATCH(widest_block)();
}

}  // namespace onmf
#endif

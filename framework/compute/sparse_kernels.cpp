#include "compute/sparse_kernels.hpp"

#include <algorithm>
#include <array>

#include "compute/highway_targets.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "compute/sparse_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace onmf::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Narrow = hn::CappedTag<double, 4>;
using Wide = hn::CappedTag<double, 8>;

/// A panel is as much of an item as stays in registers.
constexpr Index most_vectors = 8;

/// The values first … first + count - 1 of every item.
struct Panel {
  Index first;
  Index count;
  Index width;
  Index stride;
};

template <class Tag>
constexpr Index lanes = hn::MaxLanes(Tag());

/// Stores `count` values, which end within the last of the vectors.
template <class Tag, Index Vectors>
HWY_INLINE void store_item(const hn::Vec<Tag> (&vectors)[Vectors], Index count, double* item) {
  constexpr Index whole = (Vectors - 1) * lanes<Tag>;
  for (Index v = 0; v + 1 < Vectors; ++v) hn::StoreU(vectors[v], Tag(), item + v * lanes<Tag>);
  alignas(64) std::array<double, lanes<Tag>> last;
  hn::Store(vectors[Vectors - 1], Tag(), last.data());
  for (Index l = 0; l < lanes<Tag>; ++l) {
    if (whole + l < count) item[whole + l] = last[l];
  }
}

struct Gather {
  template <class Tag, Index Vectors>
  static void run(const SparseRows& matrix, Range rows, Panel panel, const double* padded,
                  double* out) {
    // Few vectors would wait on each other's additions, so they take two entries at a time.
    constexpr Index chains = Vectors <= 4 ? 2 : 1;
    const Tag tag;
    const auto [offsets, indices, values] = matrix;
    for (Index i = rows.begin; i < rows.end; ++i) {
      hn::Vec<Tag> sums[chains][Vectors];
      for (auto& chain : sums) {
        for (auto& sum : chain) sum = hn::Zero(tag);
      }
      const auto add = [&, indices = indices, values = values](Index k, auto& chain) HWY_ATTR {
        const double* const item = padded + indices[k] * panel.stride + panel.first;
        const auto value = hn::Set(tag, values[k]);
        for (Index v = 0; v < Vectors; ++v) {
          chain[v] = hn::MulAdd(value, hn::Load(tag, item + v * lanes<Tag>), chain[v]);
        }
      };
      Index k = offsets[i];
      for (const Index end = offsets[i + 1]; k + chains <= end; k += chains) {
        for (Index c = 0; c < chains; ++c) add(k + c, sums[c]);
      }
      if (k < offsets[i + 1]) add(k, sums[0]);

      for (Index v = 0; v < Vectors && chains > 1; ++v)
        sums[0][v] = hn::Add(sums[0][v], sums[chains - 1][v]);
      store_item<Tag>(sums[0], panel.count, out + i * panel.width + panel.first);
    }
  }
};

struct Scatter {
  template <class Tag, Index Vectors>
  static void run(const SparseRows& matrix, Range rows, Panel panel, const double* x,
                  double* padded) {
    const Tag tag;
    const auto [offsets, indices, values] = matrix;
    for (Index i = rows.begin; i < rows.end; ++i) {
      const double* const source = x + i * panel.width + panel.first;
      alignas(64) std::array<double, lanes<Tag>> last;
      constexpr Index whole = (Vectors - 1) * lanes<Tag>;
      for (Index l = 0; l < lanes<Tag>; ++l)
        last[l] = whole + l < panel.count ? source[whole + l] : 0;
      hn::Vec<Tag> item[Vectors];
      for (Index v = 0; v + 1 < Vectors; ++v) item[v] = hn::LoadU(tag, source + v * lanes<Tag>);
      item[Vectors - 1] = hn::Load(tag, last.data());

      for (Index k = offsets[i], end = offsets[i + 1]; k < end; ++k) {
        double* const sum = padded + indices[k] * panel.stride + panel.first;
        const auto value = hn::Set(tag, values[k]);
        for (Index v = 0; v < Vectors; ++v) {
          double* const at = sum + v * lanes<Tag>;
          hn::Store(hn::MulAdd(value, item[v], hn::Load(tag, at)), tag, at);
        }
      }
    }
  }
};

/// Calls the kernel that is unrolled for this panel's number of vectors.
template <class Kernel, class Tag, Index Vectors = most_vectors>
void run_panel(const SparseRows& matrix, Range rows, Panel panel, const double* in, double* out) {
  if constexpr (Vectors > 1) {
    if (panel.count <= (Vectors - 1) * lanes<Tag>) {
      return run_panel<Kernel, Tag, Vectors - 1>(matrix, rows, panel, in, out);
    }
  }
  Kernel::template run<Tag, Vectors>(matrix, rows, panel, in, out);
}

Index stride_for(Index width) {
  if (width <= lanes<Narrow>) return lanes<Narrow>;
  return (width + lanes<Wide> - 1) / lanes<Wide> * lanes<Wide>;
}

template <class Kernel>
void run_panels(const SparseRows& matrix, Range rows, const double* in, Index width, double* out) {
  const Index stride = stride_for(width);
  if (width <= lanes<Narrow>) {
    return run_panel<Kernel, Narrow, 1>(matrix, rows, {0, width, width, stride}, in, out);
  }
  constexpr Index panel = most_vectors * lanes<Wide>;
  for (Index first = 0; first < width; first += panel) {
    run_panel<Kernel, Wide>(matrix, rows, {first, std::min(panel, width - first), width, stride},
                            in, out);
  }
}

void gather(const SparseRows& matrix, Range rows, const double* padded, Index width, double* out) {
  run_panels<Gather>(matrix, rows, padded, width, out);
}

void scatter(const SparseRows& matrix, Range rows, const double* x, Index width, double* padded) {
  run_panels<Scatter>(matrix, rows, x, width, padded);
}

const char* target_name() {
  return hwy::TargetName(HWY_TARGET);
}

}  // namespace
}  // namespace onmf::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace onmf {

HWY_EXPORT(stride_for);
HWY_EXPORT(gather);
HWY_EXPORT(scatter);
HWY_EXPORT(target_name);

Index padded_width(Index width) {
  return HWY_DYNAMIC_DISPATCH(stride_for)(width);
}

void gather_rows(const SparseRows& matrix, Range rows, const double* padded, Index width,
                 double* out) {
  HWY_DYNAMIC_DISPATCH(gather)(matrix, rows, padded, width, out);
}

void scatter_rows(const SparseRows& matrix, Range rows, const double* x, Index width,
                  double* padded) {
  HWY_DYNAMIC_DISPATCH(scatter)(matrix, rows, x, width, padded);
}

const char* kernel_instruction_set() {
  return HWY_DYNAMIC_DISPATCH(target_name)();
}

}  // namespace onmf
#endif

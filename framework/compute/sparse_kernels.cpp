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

/// Loads `count` values, which end within the last of the vectors. The rest of that is 0.
template <class Tag, Index Vectors>
HWY_INLINE void load_item(const double* item, Index count, hn::Vec<Tag> (&vectors)[Vectors]) {
  constexpr Index whole = (Vectors - 1) * lanes<Tag>;
  for (Index v = 0; v + 1 < Vectors; ++v) vectors[v] = hn::LoadU(Tag(), item + v * lanes<Tag>);
  alignas(64) std::array<double, lanes<Tag>> last;
  for (Index l = 0; l < lanes<Tag>; ++l) last[l] = whole + l < count ? item[whole + l] : 0;
  vectors[Vectors - 1] = hn::Load(Tag(), last.data());
}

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

/// Runs some entries ahead of a kernel, and asks for the items that they will reach. The processor
/// alone looks only a few entries ahead, as each takes many instructions.
template <bool Far, Index Values>
class Scout {
 public:
  HWY_INLINE Scout(const SparseRows& matrix, Range rows, const double* block, Index stride)
      : matrix_(matrix), block_(block), stride_(stride), row_(rows.begin), end_row_(rows.end) {
    constexpr Index lead = 24;
    for (Index k = 0; k < lead; ++k) advance();
  }

  HWY_INLINE void advance() {
    if (!Far) return;
    while (HWY_UNLIKELY(entry_ == end_)) {
      if (row_ == end_row_) return;
      enter_row();
    }
    const double* const item = block_ + matrix_.indices[entry_++] * stride_;
    for (Index at = 0; at < Values; at += line) __builtin_prefetch(item + at);
  }

 private:
  static constexpr Index line = 64 / sizeof(double);

  /// A strip skips through R's arrays, which hides them from the processor's own prefetching.
  HWY_INLINE void enter_row() {
    entry_ = matrix_.begins[row_];
    end_ = matrix_.ends[row_];
    const Index later = std::min(++row_ + 2, end_row_ - 1);
    const Index first = matrix_.begins[later];
    for (Index k = first; k < std::min(matrix_.ends[later], first + 8 * line); k += line) {
      __builtin_prefetch(matrix_.indices + k);
      __builtin_prefetch(matrix_.values + k);
    }
  }

  SparseRows matrix_;
  const double* block_;
  Index stride_;
  Index row_;
  Index end_row_;
  Index entry_ = 0;
  Index end_ = 0;
};

template <bool Far>
struct Gather {
  template <class Tag, Index Vectors>
  static void run(const SparseRows& matrix, Range rows, Panel panel, const double* padded,
                  double* out) {
    // Few vectors would wait on each other's additions, so they take two entries at a time.
    constexpr Index chains = Vectors <= 4 && !Far ? 2 : 1;
    const Tag tag;
    const auto [begins, ends, indices, values] = matrix;
    Scout<Far, Vectors * lanes<Tag>> scout(matrix, rows, padded + panel.first, panel.stride);
    for (Index i = rows.begin; i < rows.end; ++i) {
      hn::Vec<Tag> sums[chains][Vectors];
      for (auto& chain : sums) {
        for (auto& sum : chain) sum = hn::Zero(tag);
      }
      if (Far) load_item<Tag>(out + i * panel.width + panel.first, panel.count, sums[0]);
      const auto add = [&, indices = indices, values = values](Index k, auto& chain) HWY_ATTR {
        const double* const item = padded + indices[k] * panel.stride + panel.first;
        const auto value = hn::Set(tag, values[k]);
        for (Index v = 0; v < Vectors; ++v) {
          chain[v] = hn::MulAdd(value, hn::Load(tag, item + v * lanes<Tag>), chain[v]);
        }
      };
      Index k = begins[i];
      for (const Index end = ends[i]; k + chains <= end; k += chains) {
        scout.advance();
        for (Index c = 0; c < chains; ++c) add(k + c, sums[c]);
      }
      if (chains > 1 && k < ends[i]) add(k, sums[0]);

      for (Index v = 0; v < Vectors && chains > 1; ++v)
        sums[0][v] = hn::Add(sums[0][v], sums[chains - 1][v]);
      store_item<Tag>(sums[0], panel.count, out + i * panel.width + panel.first);
    }
  }
};

template <bool Far>
struct Scatter {
  template <class Tag, Index Vectors>
  static void run(const SparseRows& matrix, Range rows, Panel panel, const double* x,
                  double* padded) {
    const Tag tag;
    const auto [begins, ends, indices, values] = matrix;
    Scout<Far, Vectors * lanes<Tag>> scout(matrix, rows, padded + panel.first, panel.stride);
    for (Index i = rows.begin; i < rows.end; ++i) {
      hn::Vec<Tag> item[Vectors];
      load_item<Tag>(x + i * panel.width + panel.first, panel.count, item);
      for (Index k = begins[i], end = ends[i]; k < end; ++k) {
        scout.advance();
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
  run_panels<Gather<false>>(matrix, rows, padded, width, out);
}

void scatter(const SparseRows& matrix, Range rows, const double* x, Index width, double* padded) {
  run_panels<Scatter<false>>(matrix, rows, x, width, padded);
}

void gather_far(const SparseRows& matrix, Range rows, const double* padded, Index width,
                double* out) {
  run_panels<Gather<true>>(matrix, rows, padded, width, out);
}

void scatter_far(const SparseRows& matrix, Range rows, const double* x, Index width,
                 double* padded) {
  run_panels<Scatter<true>>(matrix, rows, x, width, padded);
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
HWY_EXPORT(gather_far);
HWY_EXPORT(scatter_far);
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

void gather_strip(const SparseRows& strip, Range rows, const double* padded, Index width,
                  double* out) {
  HWY_DYNAMIC_DISPATCH(gather_far)(strip, rows, padded, width, out);
}

void scatter_strip(const SparseRows& strip, Range rows, const double* x, Index width,
                   double* padded) {
  HWY_DYNAMIC_DISPATCH(scatter_far)(strip, rows, x, width, padded);
}

const char* kernel_instruction_set() {
  return HWY_DYNAMIC_DISPATCH(target_name)();
}

}  // namespace onmf
#endif

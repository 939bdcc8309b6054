// The inner loops of the sparse products, in the best instruction set that the processor has.
#pragma once

#include <cstdint>

#include "compute/thread_pool.hpp"

namespace onmf {

/// Row i has the entries begins[i] … ends[i] - 1, which may be only a strip of its columns.
struct SparseRows {
  const Index* begins;
  const Index* ends;
  const std::int32_t* indices;
  const double* values;
};

/// The kernels reach one block at random. Its items are padded to this stride, a whole number of
/// vectors, and it is aligned like a Buffer: each stored entry is then a few aligned multiply-adds.
Index padded_width(Index width);

/// outᵢ = Σⱼ Rᵢⱼ·paddedⱼ, for the rows i in `rows`.
void gather_rows(const SparseRows& matrix, Range rows, const double* padded, Index width,
                 double* out);

/// paddedⱼ += Σᵢ Rᵢⱼ·xᵢ, over the rows i in `rows`.
void scatter_rows(const SparseRows& matrix, Range rows, const double* x, Index width,
                  double* padded);

// The same for a block that is too large for the near caches, whose items they prefetch. Both add
// to what is there, so that a product can go strip by strip.
void gather_strip(const SparseRows& strip, Range rows, const double* padded, Index width,
                  double* out);
void scatter_strip(const SparseRows& strip, Range rows, const double* x, Index width,
                   double* padded);

/// The instruction set in use, such as "AVX2".
const char* kernel_instruction_set();

}  // namespace onmf

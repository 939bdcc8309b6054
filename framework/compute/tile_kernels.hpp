// A dense matrix times a narrow block. The BLAS copies the matrix into panels on every call, which
// for a narrow block costs more than the arithmetic. This kernel reads it in place.
#pragma once

#include "support/buffer.hpp"

namespace onmf {

/// Entry (i, k) is values[i * row_step + k * column_step], so a transpose needs no copy.
struct StridedView {
  const double* values;
  Index rows;
  Index columns;
  Index row_step;
  Index column_step;
};

/// sums += A·padded. Both blocks are aligned like a Buffer, with a `stride` from padded_width.
void add_product(StridedView A, const double* padded, Index stride, double* sums);

/// The widest block for which this beats the BLAS, on the processor in use.
Index widest_tiled_block();

}  // namespace onmf

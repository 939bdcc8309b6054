// The same matrix in another layout.
#pragma once

#include "matrix/matrix.hpp"

namespace onmf {

enum class Storage { automatic, dense, sparse };

/// Below this share of nonzeros the sparse products are the faster ones.
inline constexpr double sparse_below = 0.25;

bool suits_sparse_storage(const Matrix& matrix, Index nonzeros);

Matrix with_storage(Matrix matrix, Storage storage);
Matrix transposed(const Matrix& matrix);

}  // namespace onmf

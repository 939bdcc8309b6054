// The sparse layouts of SciPy, which AnnData, 10x Genomics and MATLAB share in part.
#pragma once

#include "input/binary/array.hpp"

namespace onmf::input {

/// Line k holds the entries offsets[k] … offsets[k + 1] - 1. An entry is one value, or a block of
/// them where `values` has three dimensions.
struct Compressed {
  Array offsets;
  Array indices;
  Array values;
};

enum class Lines { rows, columns };

Matrix compressed_matrix(const Shape& shape, Lines lines, const Compressed& arrays,
                         const Destination& destination);

Matrix coordinate_matrix(const Shape& shape, const Array& rows, const Array& columns,
                         const Array& values, const Destination& destination);

/// Row k of `values` holds, by column, the diagonal that lies offsets[k] above the main one.
Matrix diagonal_matrix(const Shape& shape, const Array& offsets, const Array& values,
                       const Destination& destination);

/// The rows and columns of a sparse matrix, from the array that holds the two.
Shape shape_from(const Array& array);

}  // namespace onmf::input

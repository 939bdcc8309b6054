// The start of Boutsidis and Gallopoulos (2008): from each leading singular pair (u, v), the
// nonnegative part of (u, v) or of (−u, −v), whichever is heavier. The pairs come from randomised
// subspace iteration (Halko, Martinsson and Tropp, 2011), which needs only products with R.
#include <onmf/kit/block.hpp>
#include <onmf/kit/plugin.hpp>

using namespace onmf::kit;

class Nndsvd {
 public:
  static Description describe() {
    return {
        .name = "nndsvd",
        .summary = "The nonnegative parts of the leading singular vectors, by a randomised SVD",
        .abilities = ONMF_DISTRIBUTED,
        .parameters = {integer("passes", 7, "Power iterations, of two products each").at_least(0),
                       integer("oversampling", 10, "Vectors carried beyond the rank").at_least(0)}};
  }

  explicit Nndsvd(const Setup& setup)
      : problem_(setup),
        blocks_(problem_),
        passes_(setup.integer("passes")),
        width_(std::min({problem_.rank() + setup.integer("oversampling"), problem_.all_rows(),
                         problem_.columns()})) {}

  void initialise() {
    const arma::vec sigma = find_singular_pairs();
    keep_heavier_signs(sigma);
    // The parts overlap, so their sum overshoots R: scale by least squares, ⟨R, GH⟩/‖GH‖².
    Block& h = blocks_.h;
    const double scale = h.sum_entries(std::multiplies<>(), h.X(), h.B()) / arma::dot(h.A(), h.S());
    h.edit() *= scale;
  }

 private:
  /// Makes a block's rows orthonormal, through its Gram matrix so that it may be split over
  /// processes. Returns its singular values, falling. A row below the rounding level becomes 0.
  arma::vec orthonormalise(Items& items, arma::mat& block, arma::mat& rotation) {
    arma::mat S;
    arma::vec squares;
    items.gram(block, S);
    if (!S.is_finite() || !arma::eig_sym(squares, rotation, S)) {
      throw std::overflow_error("the products with R overflow");
    }
    squares = arma::reverse(squares);
    rotation = arma::fliplr(rotation).t();
    squares.elem(arma::find(squares <= 1e-13 * squares[0])).zeros();
    arma::vec inverse = squares;
    inverse.transform([](double square) { return square > 0 ? 1 / std::sqrt(square) : 0; });
    items.multiply(rotation.each_col() % inverse, block, spare_);
    block.swap(spare_);
    return arma::sqrt(squares);
  }

  /// Leaves the singular vectors in the rows of U_ and V_.
  arma::vec find_singular_pairs() {
    V_.set_size(width_, problem_.columns());
    problem_.random(V_, 0);
    V_ -= 0.5;
    arma::mat rotation;
    arma::vec sigma;
    for (Index pass = 0; pass <= passes_; ++pass) {
      problem_.multiply(V_, U_);
      orthonormalise(blocks_.g, U_, rotation);
      problem_.multiply_transposed(U_, V_);
      sigma = orthonormalise(blocks_.h, V_, rotation);
    }
    // Now U·R = rotationᵀ·Σ·V.
    blocks_.g.multiply(rotation, U_, spare_);
    U_.swap(spare_);
    return sigma;
  }

  /// The norms of each row's positive part and of its negative part, in two columns.
  static arma::mat part_norms(Items& items, const arma::mat& block) {
    arma::mat squares;
    items.sum_matrices(squares, [&](Share share, arma::mat& sum) {
      sum.zeros(block.n_rows, 2);
      for (Index i = share.begin; i < share.end; ++i) {
        for (arma::uword k = 0; k < block.n_rows; ++k) {
          sum.at(k, block.at(k, i) < 0) += block.at(k, i) * block.at(k, i);
        }
      }
    });
    return arma::sqrt(squares);
  }

  void keep_heavier_signs(const arma::vec& sigma) {
    const arma::mat u = part_norms(blocks_.g, U_);
    const arma::mat v = part_norms(blocks_.h, V_);
    arma::mat& Gt = blocks_.g.edit();
    arma::mat& H = blocks_.h.edit();
    for (Index k = 0; k < problem_.rank(); ++k) {
      const int side = k < width_ && u(k, 1) * v(k, 1) > u(k, 0) * v(k, 0);
      if (k >= width_ || sigma[k] * u(k, side) == 0) {
        // R's rank is below p. The spare column of G gets one row, and explains nothing yet.
        const Index row = k % problem_.all_rows();
        if (problem_.holds(row)) Gt(k, row - problem_.first_row()) = 1;
        continue;
      }
      const double sign = side == 0 ? 1 : -1;
      Gt.row(k) = arma::clamp(sign / u(k, side) * U_.row(k), 0, HUGE_VAL);
      H.row(k) = arma::clamp(sign * sigma[k] * u(k, side) * V_.row(k), 0, HUGE_VAL);
    }
  }

  Problem problem_;
  Blocks blocks_;
  Index passes_;
  Index width_;
  arma::mat U_, V_, spare_;
};

ONMF_PLUGIN(Nndsvd)

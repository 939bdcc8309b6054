// With one factor held fixed, the other's problem is the same for both:
//
//     f(X) = ½⟨XXᵀ, A⟩ − ⟨X, B⟩ + (w/4)‖XXᵀ − I‖²          ∇f = (A + w(XXᵀ − I))·X − B
//
//     X = Gᵀ   A = HHᵀ   B = HRᵀ   w = β
//     X = H    A = GᵀG   B = GᵀR   w = α
//
// X is p × items, which is the transpose of the way that papers write it.
#pragma once

#include "onmf/kit/items.hpp"

namespace onmf::kit {

/// A, B and the Gram matrix are computed when they are first asked for after a change, so R is
/// touched twice in an iteration however the solver is written.
class Block : public Items {
 public:
  Block(const Problem& problem, std::int32_t factor, Block& other)
      : Items(problem, factor),
        abi_(problem.abi()),
        factor_(factor),
        other_(other),
        X_(is_g() ? problem.Gt() : problem.H()),
        B_(view(is_g() ? abi_.r_ht : abi_.rt_g, problem.rank(), count())) {}
  Block(const Block&) = delete;
  Block& operator=(const Block&) = delete;

  const arma::mat& X() const { return X_; }
  const arma::mat& A() { return other_.S(); }
  double weight() const { return is_g() ? abi_.beta : abi_.alpha; }

  const arma::mat& B() {
    if (!std::exchange(knows_B_, true)) abi_.prepare_product_for(&abi_, factor_);
    return B_;
  }

  /// XXᵀ
  const arma::mat& S() {
    if (!std::exchange(knows_S_, true)) gram(X_, S_);
    return S_;
  }

  bool orthogonal() const {
    return is_g() ? abi_.orthogonal != ONMF_ORTHOGONAL_NONE
                  : abi_.orthogonal == ONMF_ORTHOGONAL_BOTH;
  }

  /// X, to write to. Ask again for each change: the call is what marks S and the other's B stale.
  arma::mat& edit() {
    knows_S_ = other_.knows_B_ = false;
    return X_;
  }

  /// The same, for a caller who already has the new X's Gram matrix.
  arma::mat& edit(const arma::mat& new_S) {
    edit();
    S_ = new_S;
    knows_S_ = true;
    return X_;
  }

  void assign(const arma::mat& Y) { copy(Y, edit()); }
  void assign(const arma::mat& Y, const arma::mat& Y_S) { copy(Y, edit(Y_S)); }

  /// A + w(S − I) for a Gram matrix S: what multiplies the point in the gradient.
  const arma::mat& M(const arma::mat& at_S) {
    M_ = A() + weight() * at_S;
    M_.diag() -= weight();
    return M_;
  }
  const arma::mat& M() { return weight() == 0 ? A() : M(S()); }

  /// out = ∇f(X)
  void gradient(arma::mat& out) {
    multiply(M(), X_, out);
    entrywise(out, std::minus<>(), out, B());
  }

  /// ‖∇F‖ over both factors.
  double full_gradient_norm() {
    const auto squared = [](Block& block) {
      arma::mat entries;
      block.gradient(entries);
      return block.sum_entries([](double g) { return g * g; }, entries);
    };
    return std::sqrt(squared(*this) + squared(other_));
  }

  /// f(Y) − f(X), given ⟨Y − X, B⟩ and its first-order estimate ⟨∇f, Y − X⟩. Sets Y_S = YYᵀ.
  ///
  /// With Δ = YYᵀ − XXᵀ the change is ½⟨Δ, M⟩ − ⟨Y − X, B⟩ + (w/4)‖Δ‖². For a short move, the
  /// difference of two Gram matrices has no digits left, so Δ is taken from the move itself, as the
  /// symmetric part of (Y − X)(Y + X)ᵀ, at twice the cost.
  double change(const arma::mat& Y, double along_B, double predicted, arma::mat& Y_S) {
    const arma::mat& at_X = M();
    const double rounding_scale = arma::accu(S() % arma::abs(at_X));
    if (std::abs(predicted) > 1e-11 * rounding_scale) {
      gram(Y, Y_S);
      delta_ = Y_S - S_;
    } else {
      entrywise(move_, std::minus<>(), Y, X_);
      entrywise(
          middle_, [](double y, double x) { return (y + x) / 2; }, Y, X_);
      inner(move_, middle_, Y_S);
      delta_ = Y_S + Y_S.t();
      Y_S = S_ + delta_;
    }
    return arma::accu(delta_ % (at_X / 2 + weight() / 4 * delta_)) - along_B;
  }

  /// The step that the user's rule chooses on a line of this factor, or 0.
  double ask_step_rule(const onmf_line& line) const {
    return abi_.ask_step_rule(&abi_, factor_, &line);
  }

 private:
  bool is_g() const { return factor_ == ONMF_FACTOR_G; }

  const onmf_problem& abi_;
  std::int32_t factor_;
  Block& other_;
  arma::mat X_;
  const arma::mat B_;
  arma::mat S_, M_, delta_, move_, middle_;
  bool knows_B_ = false;
  bool knows_S_ = false;
};

/// The two blocks of a problem.
struct Blocks {
  explicit Blocks(const Problem& problem)
      : g(problem, ONMF_FACTOR_G, h), h(problem, ONMF_FACTOR_H, g) {}
  Block g;
  Block h;
};

}  // namespace onmf::kit

// Accelerated block coordinate descent on the same F as pg_bcd. After a block's descent, it is
// carried further along its last move, as Ang and Gillis (2019) do for plain NMF. The momentum
// grows while F falls. An iteration that raises F is taken back, and the momentum restarts lower.
#include <onmf/kit/plugin.hpp>

#include "block_descent.hpp"

using namespace onmf::kit;

/// A block with its last solution, and the point to go back to.
class Accelerated {
 public:
  Accelerated(Block& block, Index inner)
      : block_(block), descent_(block, inner), last_(block.X() + 0) {}

  void descend() { descent_.descend(); }

  /// X ← max(0, X + θ(X − last)), and last ← the X before that.
  void extrapolate(double theta) {
    block_.copy(block_.X(), spare_);
    if (theta > 0) {
      const auto further = [theta](double x, double last) {
        return positive_part(x + theta * (x - last));
      };
      block_.entrywise(block_.edit(), further, spare_, last_);
    }
    last_.swap(spare_);
  }

  void remember() { block_.copy(block_.X(), kept_); }
  void go_back() { block_.assign(kept_); }

 private:
  Block& block_;
  apg::BlockDescent descent_;
  arma::mat last_, spare_, kept_;
};

class ApgBcd {
 public:
  static Description describe() {
    return {.name = "apg_bcd",
            .summary =
                "Accelerated descent on pg_bcd's objective; with no constraint, a fast plain NMF",
            .abilities = all_modes | ONMF_USES_WEIGHTS | ONMF_MONOTONE | ONMF_DISTRIBUTED,
            .parameters = {
                integer("inner", 0,
                        "Sweeps of a block in an iteration; 0 balances them with the product")
                    .at_least(0),
                real("momentum", 0.5, "The first momentum; 0 turns it off").at_least(0).below(1)}};
  }

  explicit ApgBcd(const Setup& setup)
      : problem_(setup),
        blocks_(problem_),
        g_(blocks_.g, inner_for(setup, blocks_.g, problem_.all_rows())),
        h_(blocks_.h, inner_for(setup, blocks_.h, problem_.columns())),
        momentum_(setup.real("momentum")) {}

  Verdict iterate() {
    const double theta = restarting_ ? 0 : momentum_;
    g_.remember();
    h_.remember();
    h_.extrapolate(theta);
    g_.descend();
    g_.extrapolate(theta);
    h_.descend();

    const double value = objective();
    const double noise = 1e-15 * problem_.squared_norm();
    const bool fell = value < value_ - noise;
    if (theta > 0 && !(value <= value_ + noise)) {
      g_.go_back();
      h_.go_back();
    } else {
      value_ = value;
    }
    if (theta > 0) adapt_momentum(fell);
    restarting_ = !fell;
    return {};
  }

 private:
  /// As many sweeps as cost about half of the product with R that they share.
  Index inner_for(const Setup& setup, const Block& block, Index items) const {
    if (setup.integer("inner") > 0) return setup.integer("inner");
    double entries = static_cast<double>(problem_.rows().start(problem_.local_rows()));
    problem_.sum(&entries, 1);
    const double product = entries * (problem_.rows().sparse() ? 4 : 1);
    const double sweep =
        static_cast<double>(items * problem_.rank()) * (block.weight() > 0 ? 4 : 1);
    return static_cast<Index>(std::clamp(product / sweep / 2, 2.0, 10.0));
  }

  /// F − ‖R‖²/2, from what H's descent has already computed.
  double objective() {
    Block& h = blocks_.h;
    double value = arma::dot(h.S(), h.A()) / 2 - h.sum_entries(std::multiplies<>(), h.X(), h.B());
    for (Block* block : {&blocks_.g, &h}) {
      const arma::mat& S = block->S();
      value += block->weight() / 4 * arma::accu(arma::square(S - arma::eye(arma::size(S))));
    }
    return value;
  }

  void adapt_momentum(bool fell) {
    ceiling_ = fell ? std::min(1.0, 1.01 * ceiling_) : momentum_;
    momentum_ = fell ? std::min(ceiling_, 1.05 * momentum_) : momentum_ / 1.5;
  }

  Problem problem_;
  Blocks blocks_;
  Accelerated g_;
  Accelerated h_;
  double momentum_;
  double ceiling_ = 1;
  double value_ = HUGE_VAL;
  bool restarting_ = true;
};

ONMF_PLUGIN(ApgBcd)

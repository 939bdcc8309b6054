// Accelerated block coordinate descent on the same F as pg_bcd. After a block's descent, it is
// carried further along its last move, as Ang and Gillis (2019) do for plain NMF. The momentum
// grows while F falls. An iteration that raises F is taken back, and the momentum restarts lower.
#include <onmf/kit/plugin.hpp>

#include "accelerated.hpp"
#include "objective.hpp"

using namespace onmf::kit;

class ApgBcd {
 public:
  static Description describe() {
    return {.name = "apg_bcd",
            .summary =
                "Accelerated descent on pg_bcd's objective; with no constraint, a fast plain NMF",
            .abilities = all_modes | ONMF_USES_PENALTY | ONMF_MONOTONE | ONMF_DISTRIBUTED,
            .parameters = {
                integer("inner", 0,
                        "Sweeps of a block in an iteration; 0 balances them with the product")
                    .at_least(0),
                integer("ramp", 150, "Steps in which the first iteration brings in a heavy weight")
                    .at_least(0),
                real("momentum", 0.5, "The first momentum; 0 turns it off").at_least(0).below(1)}};
  }

  explicit ApgBcd(const Setup& setup)
      : problem_(setup),
        product_cost_(product_cost(problem_)),
        blocks_(problem_),
        g_(blocks_.g, inner_for(setup, blocks_.g, problem_.all_rows())),
        h_(blocks_.h, inner_for(setup, blocks_.h, problem_.columns())),
        momentum_(setup.real("momentum")),
        ramp_steps_(setup.integer("ramp")) {}

  Verdict iterate() {
    if (ramp_steps_ > 0) ramp_up(std::exchange(ramp_steps_, 0));
    step(1);
    return {};
  }

 private:
  /// Updates both factors, under `share` times the weights.
  void step(double share) {
    const double theta = restarting_ ? 0 : momentum_;
    g_.remember();
    h_.remember();
    h_.extrapolate(theta);
    g_.descend(share);
    g_.extrapolate(theta);
    h_.descend(share);

    const apg::Objective now = apg::objective(blocks_);
    const double change = now.at(share) - objective_.at(share);
    const double noise = 1e-15 * problem_.squared_norm();
    if (theta > 0 && !(change <= noise)) {
      g_.go_back();
      h_.go_back();
    } else {
      objective_ = now;
    }
    restarting_ = !(change < -noise);
    if (theta > 0) adapt_momentum(!restarting_);

    if (blocks_.g.weight() > 0 && blocks_.h.weight() == 0) balance();
    revive_lost_factors();
  }

  /// A heavy weight would freeze whatever clusters a rough start happens to suggest, so it is
  /// brought in from a hundredth of the weight that balances the data. All of that is one
  /// iteration, as the host must never judge factors that belong to a lighter weight.
  void ramp_up(Index steps) {
    const double balancing = problem_.squared_norm() / static_cast<double>(problem_.rank());
    const double weight = std::max(blocks_.g.weight(), blocks_.h.weight());
    if (weight <= 2 * balancing || apg::penalty(blocks_) <= 0.05 * problem_.squared_norm()) return;
    const double at_start = apg::objective(blocks_).at(1);
    arma::mat G;
    arma::mat H;
    blocks_.g.copy(blocks_.g.X(), G);
    blocks_.h.copy(blocks_.h.X(), H);
    for (Index left = steps; left > 0; --left) {
      step(std::pow(0.01 * balancing / weight, static_cast<double>(left) / steps));
    }
    if (apg::objective(blocks_).at(1) <= at_start) return;
    // The start was better than it looked.
    blocks_.g.assign(G);
    blocks_.h.assign(H);
    start_afresh();
  }

  /// The cost of a product with R in its better storage, for each factor. It follows from R's
  /// values alone, so that the storage in use changes nothing but the speed.
  static double product_cost(const Problem& problem) {
    double nonzeros = vectorised(
        [values = problem.abi().values, count = problem.rows().start(problem.local_rows())] {
          return static_cast<double>(count - std::count(values, values + count, 0.0));
        });
    problem.sum(&nonzeros, 1);
    return std::min(4 * nonzeros, static_cast<double>(problem.all_rows() * problem.columns()));
  }

  /// As many sweeps as cost about half of the product with R that they share.
  Index inner_for(const Setup& setup, const Block& block, Index items) const {
    if (setup.integer("inner") > 0) return setup.integer("inner");
    const double sweep =
        static_cast<double>(items * problem_.rank()) * (block.weight() > 0 ? 4 : 1);
    return static_cast<Index>(std::clamp(product_cost_ / sweep / 2, 3.0, 10.0));
  }

  void start_afresh() {
    objective_ = {};
    restarting_ = true;
  }

  /// Scaling a column of G against its row of H keeps the fit, so only the penalty drives it, and
  /// under a light weight that is the slowest of all motions. The squared scales Sₖₖ/‖Sₖ‖² minimise
  /// a majoriser of the penalty.
  void balance() {
    const arma::mat& S = blocks_.g.S();
    arma::vec scales = arma::sqrt(S.diag() / arma::sum(arma::square(S), 1));
    scales.transform([](double scale) { return scale > 0 && std::isfinite(scale) ? scale : 1; });
    g_.rescale(scales);
    h_.rescale(1 / scales);
    objective_.penalty = apg::penalty(blocks_);
  }

  /// A factor that is zero in both G and H has no gradient, and would stay lost. With a row of R as
  /// its row of H, the fit is unchanged, and the next descent can take it up again.
  void revive_lost_factors() {
    for (Index k = 0; k < problem_.rank(); ++k) {
      if (blocks_.g.S().at(k, k) > 0 || blocks_.h.S().at(k, k) > 0) continue;
      arma::mat draw(1, 1);
      problem_.random(draw, revivals_++);
      const auto row = static_cast<Index>(draw[0] * static_cast<double>(problem_.all_rows()));
      blocks_.h.edit().row(k) = problem_.fetch_row(row).t();
      start_afresh();
    }
  }

  void adapt_momentum(bool fell) {
    ceiling_ = fell ? std::min(1.0, 1.01 * ceiling_) : momentum_;
    momentum_ = fell ? std::min(ceiling_, 1.05 * momentum_) : momentum_ / 1.5;
  }

  Problem problem_;
  double product_cost_;
  Blocks blocks_;
  apg::Accelerated g_;
  apg::Accelerated h_;
  double momentum_;
  Index ramp_steps_;
  double ceiling_ = 1;
  apg::Objective objective_;
  bool restarting_ = true;
  std::uint64_t revivals_ = 0;
};

ONMF_PLUGIN(ApgBcd)

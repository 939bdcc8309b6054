#pragma once

#include <cmath>
#include <cstdint>
#include <optional>

#include "matrix/factors.hpp"
#include "matrix/products.hpp"
#include "run/problem.hpp"

namespace onmf {

/// The factors of the start in hand and their products with R: what plugins work on, and what the
/// host measures.
class Workspace {
 public:
  Workspace(const Problem& posed, ThreadPool& threads);

  void update_r_ht();
  void update_rt_g();

  /// Makes rt_g right, at no cost if the solver has just had it made from this very G.
  void ensure_rt_g();

  /// After this, no product is taken on trust.
  void forget_products() { rt_g_source_.reset(); }

  /// Computed on first use, and so on the clock of whoever needs them.
  const double* squared_row_norms();

  /// Throws a RunError at the first entry that is negative or not finite.
  void require_valid_factors(const Plugin& author, std::optional<Index> iteration) const;

  /// Throws a RunError if the processes' copies of H differ in any bit. Collective.
  void require_same_h(const Plugin& author) const;

  const Problem& problem;
  ThreadPool& pool;
  Products products;
  Factors factors;
  Buffer<double> r_ht;
  Buffer<double> rt_g;
  double objective_to_beat = HUGE_VAL;  ///< The lowest of the starts so far.

 private:
  std::optional<std::uint64_t> rt_g_source_;  ///< A fingerprint of the G that rt_g came from.
  Buffer<double> row_norms_;
  bool knows_row_norms_ = false;
};

}  // namespace onmf

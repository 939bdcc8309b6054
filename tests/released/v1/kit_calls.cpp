// Calls what the version 1 kit documents and its four plugins leave out. It is only compiled.
#include <onmf/kit/clustering.hpp>
#include <onmf/kit/solver.hpp>

using namespace onmf::kit;

double call_block(Block& block, arma::mat& Y, arma::mat& small) {
  block.gradient(Y);
  block.multiply(block.M(), block.X(), Y);
  block.entrywise(
      Y, [](double y, double b) { return positive_part(y - b); }, Y, block.B());
  block.gram(Y, small);
  block.inner(block.X(), Y, small);
  block.sum_matrices(small, [&](Share share, arma::mat& sum) { sum = arma::sum(share.of(Y), 1); });
  block.for_shares([&](Share share) { share.of(Y).fill(share.part); });
  const auto [items] =
      block.sum([](Share share) { return std::array{1.0 * share.end - share.begin}; });
  const double change = block.change(Y, 0, 0, small);
  block.copy(block.X(), Y);
  block.assign(Y);
  block.assign(Y, block.S());
  block.edit() = block.A() * Y;
  return items + change + block.count() + block.parts() + block.weight() + block.orthogonal() +
         block.full_gradient_norm() + block.sum_entries(projected, Y, block.X());
}

double call_problem(const Setup& setup, arma::mat& X, arma::mat& out) {
  const Problem problem(setup);
  Blocks blocks(problem);
  problem.multiply_transposed(problem.Gt(), out);
  problem.parallel(problem.parts_for(1e6), [&](Index part) { X[part] = 0; });
  problem.sum(X);
  problem.sum(X.memptr(), width_of(X));
  problem.broadcast(X.memptr(), problem.columns(), problem.all_rows() - 1);
  return call_block(blocks.g, X, out) + call_block(blocks.h, X, out) + problem.squared_norm() +
         problem.abi().objective_to_beat + problem.is_split() + problem.holds(0) +
         Items(problem, ONMF_FACTOR_H).count();
}

double call_rows(const Rows& rows, arma::vec& vector) {
  rows.for_each(0, [&](Index j, double value) { vector[j] = value; });
  rows.prefetch(0);
  rows.add_to(0, 1, vector.memptr());
  const Joining joining(1, 1, vectorised([](auto lanes) { return 1.0 / lanes; }));
  return rows.dot(0, vector.memptr()) + rows.start(1) + rows.sparse() + joining.gain +
         joining.shares().first + dot(vector.memptr(), vector.memptr(), 1) +
         best_direction(vector.memptr(), inverse_lengths(vector), 0);
}

Verdict call_line(const Line& line) {
  return converged("from ", line.at(1).change, " to ", line.at(1, 0).predicted);
}

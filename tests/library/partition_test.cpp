#include <cmath>

#include "library/fixtures.hpp"
#include "results/clusters.hpp"

namespace onmf::test {
namespace {

/// From a start in which row i of R is in the cluster owners[i].
Result refine(const Matrix& R, const std::vector<Index>& owners, Index rank,
              const std::string& solver) {
  Factors start(R.rows(), R.columns(), rank);
  for (Index i = 0; i < R.rows(); ++i) {
    start.g[i * rank + owners[i]] = 1;
    R.for_each_in_row(i, [&](Index j, double value) { start.h[j * rank + owners[i]] += value; });
  }
  ThreadPool pool(1);
  return factorise(Problem(R, {.rank = rank}),
                   choose_method({.solver = solver, .start_folder = ""}, shipped()), pool, {},
                   start);
}

TEST_CASE("the recommended recipe recovers planted factors exactly") {
  for (const char* family : {"union", "bion"}) {
    for (const Orthogonal mode : {Orthogonal::g, Orthogonal::both}) {
      if (mode == Orthogonal::both && family[0] == 'u') continue;
      const Result result = solve(generated(std::string(family) + ":n=100,k=40"), {{}, 40, mode});
      CHECK(result.starts_made == 10);
      CHECK(result.measures->rse < 1e-12);
      CHECK(*result.measures->infeasibility < 1e-13);
    }
  }
}

TEST_CASE("the result is orthogonal even if a criterion is content with the start") {
  for (const char* criterion : {"target:0.9", "time_limit:1e-12"}) {
    const Result result =
        solve(generated("union:n=50,k=10"), {{.solver = "partition", .criteria = {criterion}}, 5});
    CHECK(result.iterations == 1);
    CHECK(*result.measures->infeasibility < 1e-13);
  }
}

TEST_CASE("on BION it reaches the known optimum at every rank") {
  for (const Index p : {1, 4, 12, 19}) {
    const Result result = solve(generated("bion:n=50,k=20"), {{}, p, Orthogonal::both});
    CHECK(result.measures->rse == near(std::sqrt(20.0 - p) / (1 + std::sqrt(20.0)), 1e-9));
  }
}

TEST_CASE("at convergence, H is GᵀR and each row lies in its best direction") {
  const Matrix R = generated("topics:rows=400,columns=150,k=6,per_row=8,noise=0.7");
  const Result result = solve(R, {{}, 5});
  REQUIRE(result.ending.stopped_by == "partition");
  const Factors& factors = result.factors;
  Factors expected(R.rows(), R.columns(), 5);
  for (Index at = 0; at < R.rows() * 5; ++at) {
    R.for_each_in_row(at / 5, [&](Index j, double value) {
      expected.h[j * 5 + at % 5] += factors.g[at] * value;
    });
  }
  CHECK(largest_difference(factors.h, expected.h) < 1e-10);

  // clusters_of weighs by ‖Hₖ‖, so r·Hₖ/‖Hₖ‖² in G's place makes it compare the directions.
  for (Index at = 0; at < R.rows() * 5; ++at) {
    double squared = 0;
    for (Index j = 0; j < R.columns(); ++j) squared += std::pow(factors.h[j * 5 + at % 5], 2);
    R.for_each_in_row(at / 5, [&](Index j, double value) {
      expected.g[at] += value * factors.h[j * 5 + at % 5] / squared;
    });
  }
  CHECK(clusters_of(expected, Orthogonal::g) == clusters_of(factors, Orthogonal::g));
}

TEST_CASE("a single-row move leaves a point at which every row is in its best direction") {
  // The middle row is nearer to the last, but pulls its own direction so far that it stays.
  const Matrix R = from_rows({{1, 0}, {0.6, 0.8}, {0.1, 1}});
  const double stuck = refine(R, {0, 0, 1}, 2, "partition:sweeps=0").measures->relative_error;
  const Result moved = refine(R, {0, 0, 1}, 2, "partition");
  CHECK(moved.measures->relative_error < 0.9 * stuck);
  CHECK(clusters_of(moved.factors, Orthogonal::g) == std::vector<Index>{1, 2, 2});
}

TEST_CASE("regrouping splits two groups in one cluster, and merges one group in two") {
  const Matrix R = from_rows({{1, 0.05, 0, 0},
                              {1, 0.05, 0, 0},
                              {1, 0, 0, 0},
                              {1, 0, 0, 0},
                              {0, 0, 1, 0.2},
                              {0, 0, 1, 0.2},
                              {0, 0, 0.2, 1},
                              {0, 0, 0.2, 1}});
  const std::vector<Index> owners{0, 0, 1, 1, 2, 2, 2, 2};
  CHECK(refine(R, owners, 3, "partition:regroup=no,sweeps=0").measures->relative_error > 0.3);
  CHECK(refine(R, owners, 3, "partition:sweeps=0").measures->relative_error < 0.02);
}

TEST_CASE("giving up hopeless starts saves iterations, and the kept start has converged") {
  const Matrix R = generated("topics:rows=600,columns=300,k=6,per_row=10,noise=0.6");
  const Result patient = solve(R, {{.solver = "partition:patience=0", .restarts = 10}, 6});
  const Result racing = solve(R, {{}, 6});
  CHECK(racing.total_iterations < patient.total_iterations);
  CHECK(racing.ending.reason.starts_with("no row moves"));
  CHECK(racing.measures->relative_error == near(patient.measures->relative_error, 1e-3));
}

}  // namespace
}  // namespace onmf::test

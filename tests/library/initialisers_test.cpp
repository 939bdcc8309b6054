#include <algorithm>
#include <cmath>
#include <numeric>

#include "library/fixtures.hpp"
#include "results/clusters.hpp"

namespace onmf::test {
namespace {

Result start_of(Matrix R, const std::string& initialiser, Index rank, std::uint64_t seed = 1,
                const std::string& solver = "pg_bcd") {
  return solve(std::move(R), {{.solver = solver,
                               .criteria = {"max_iterations:0"},
                               .initialisers = {initialiser},
                               .seed = seed},
                              rank});
}

TEST_CASE("kmeans_pp recovers planted clusters, with an orthonormal G") {
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    const Measures measures =
        *start_of(generated("union:n=60,k=24"), "kmeans_pp", 24, seed).measures;
    CHECK(measures.relative_error < 1e-12);
    CHECK(*measures.infeasibility < 1e-12);
  }
}

TEST_CASE("kmeans_pp gives every cluster a row, even of fewer directions than clusters") {
  const Result result = start_of(from_rows({{1, 2}, {2, 4}, {0, 0}, {3, 6}}), "kmeans_pp", 4);
  CHECK(result.measures->relative_error < 1e-12);
  CHECK(*result.measures->infeasibility < 1e-12);
}

TEST_CASE("ward merges the rows that are most alike, from all of them or from a sample") {
  for (const char* spec : {"ward", "ward:limit=60"}) {
    const Measures measures = *start_of(generated("union:n=150,k=5"), spec, 5).measures;
    CHECK(measures.relative_error < 1e-7);
    CHECK(*measures.infeasibility < 1e-12);
  }
  const Factors factors =
      start_of(from_rows({{1, 0}, {0, 1}, {1, 0.3}, {0.1, 1}}), "ward", 3).factors;
  CHECK(clusters_of(factors, Orthogonal::g) == std::vector<Index>{1, 2, 3, 2});
}

TEST_CASE("nndsvd finds the leading singular pairs") {
  // Blocks of rank 1, with the singular values 5, 2 and 1.
  const Matrix R =
      from_rows({{3, 0, 0, 0}, {4, 0, 0, 0}, {0, 1, 1, 0}, {0, 1, 1, 0}, {0, 0, 0, 1}});
  const Result result = start_of(R, "nndsvd", 2);
  CHECK(result.measures->relative_error == near(1 / std::sqrt(30.0), 1e-9));
  CHECK(largest_difference(result.factors.g, {0.6, 0, 0.8, 0, 0, M_SQRT1_2, 0, M_SQRT1_2, 0, 0}) <
        1e-9);
}

TEST_CASE("nndsvd loses its seed as it converges, on tall and on wide matrices") {
  for (const char* spec : {"topics:rows=300,columns=200,k=4,per_row=20",
                           "topics:rows=200,columns=300,k=4,per_row=20"}) {
    const auto g_for = [&](std::uint64_t seed) {
      return start_of(generated(spec), "nndsvd:tolerance=0,passes=30", 4, seed).factors.g;
    };
    CHECK(largest_difference(g_for(1), g_for(2)) < 1e-6);
  }
}

TEST_CASE("random is uniform, and follows the seed") {
  const Matrix R = random_matrix(500, 4, 1, 0);
  const Buffer<double> g = start_of(R, "random", 8).factors.g;
  CHECK(std::reduce(g.begin(), g.end()) / 4000 == near(0.5, 0.03));
  CHECK(*std::max_element(g.begin(), g.end()) < 1);
  CHECK(g == start_of(R, "random", 8).factors.g);
  CHECK(g != start_of(R, "random", 8, 2).factors.g);
}

TEST_CASE("zeros are lifted only for a solver that needs it, and counted") {
  const Matrix R = random_matrix(20, 10, 1, 0);
  const Result lifted = start_of(R, "kmeans_pp", 3, 1, "ding");
  CHECK(lifted.lifted_zeros == 40);
  CHECK(std::count(lifted.factors.g.begin(), lifted.factors.g.end(), 0.0) == 0);
  CHECK(start_of(R, "kmeans_pp", 3).lifted_zeros == 0);
}

}  // namespace
}  // namespace onmf::test

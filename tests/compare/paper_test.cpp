// The experiment files, on generated matrices of the paper's smallest size.
#include "compare/support/comparison.hpp"
#include "datasets/paper/published.hpp"

namespace onmf::test {
namespace {

double number(const Row& row, const std::string& name) {
  return std::stod(row.at(name));
}

TEST_CASE("the tables have 450 cells, of which one row lacks its RSE") {
  Index without_rse = 0;
  for (const PublishedCell& cell : published_cells()) without_rse += cell.rse ? 0 : 1;
  CHECK(published_cells().size() == 450);
  CHECK(without_rse == 9);
}

TEST_CASE_FIXTURE(Comparison, "UNION's row at 40% is met, and a cell is the mean of its runs") {
  const Finished finished =
      run("--config " EXPERIMENTS "/union.conf --dataset paper_union:n=50,id=1 --rank 40%");
  const std::vector<Row> runs = rows();
  const std::vector<Row> cells = rows("published.csv");
  REQUIRE(cells.size() == 9);
  REQUIRE(runs.size() == 18);
  for (std::size_t k = 0; k < 9; ++k) {
    CHECK(cells[k].at("contender") == runs[k].at("contender"));
    CHECK(number(cells[k], "rse") ==
          doctest::Approx((number(runs[k], "rse") + number(runs[k + 9], "rse")) / 2));
    // Two generated matrices stand for the authors' ten.
    CHECK(std::abs(number(cells[k], "rse") - number(cells[k], "published_rse")) < 0.03);
  }
  check_mentions(finished.out, {"Cells within 0.02", "of 9"});
}

TEST_CASE_FIXTURE(Comparison, "on BION the known optimum is reached") {
  run("--config " EXPERIMENTS
      "/bion.conf --dataset paper_bion:n=50,k=10,id=1 --rank 20% --beta 10");
  REQUIRE(rows("published.csv").size() == 3);
  for (const Row& cell : rows("published.csv")) {
    CHECK(number(cell, "rse") == doctest::Approx(std::sqrt(8) / (1 + std::sqrt(10))).epsilon(1e-4));
    CHECK(cell.at("published_rse") == "0.7053");
  }
  CHECK(column("alpha") == " | 10.0 | 10.0");
}

TEST_CASE_FIXTURE(Comparison, "a cell whose runs all failed is counted as a miss") {
  const Finished finished =
      run("--dataset paper_bion:n=50,id=1 --rank 20% --beta 10 --seeds 1 --init random "
          "--plugin ding --plugin pg_bcd --step fixed:1e6 --published");
  check_mentions(finished.out, {"50  1 of 2"});
  CHECK(rows("published.csv").at(1).at("failed") == "2");
}

}  // namespace
}  // namespace onmf::test

#include "matrix/weighting.hpp"

#include <cmath>

#include "library/fixtures.hpp"
#include "matrix/storage.hpp"

namespace onmf::test {
namespace {

TEST_CASE("tfidf is count × (1 + ln((1 + m) / (1 + df))), then unit rows") {
  for (const Storage storage : {Storage::dense, Storage::sparse}) {
    Matrix R = with_storage(from_rows({{3, 0, 1}, {0, 0, 0}, {2, 0, 0}}), storage);
    Weighting::named("tfidf").apply(R);
    const double common = 3 * (1 + std::log(4.0 / 3));
    const double rare = 1 + std::log(4.0 / 2);
    CHECK(R.at(0, 0) == near(common / std::hypot(common, rare)));
    CHECK(R.at(0, 2) == near(rare / std::hypot(common, rare)));
    CHECK(R.at(1, 0) == 0);
    CHECK(R.at(2, 0) == 1);
  }
}

TEST_CASE("unit_rows works at any size of entry") {
  Matrix R = from_rows({{3e300, 4e300}, {3e-300, 4e-300}});
  Weighting::named("unit_rows").apply(R);
  CHECK(R.at(0, 0) == near(0.6));
  CHECK(R.at(1, 1) == near(0.8));
}

TEST_CASE("log1p") {
  Matrix R = from_rows({{0, std::exp(2) - 1}});
  Weighting::named("log1p").apply(R);
  CHECK(R.at(0, 0) == 0);
  CHECK(R.at(0, 1) == near(2));
}

}  // namespace
}  // namespace onmf::test

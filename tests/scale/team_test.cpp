// Exchanges and splits, among threads that stand in for processes.
#include <numeric>

#include "support/errors.hpp"
#include "team/split.hpp"
#include "team/thread_team.hpp"

namespace onmf::test {
namespace {

using Indices = std::vector<Index>;

Indices first_items(int processes, const Indices& loads) {
  Indices firsts(processes);
  as_team_of_threads(processes, [&](Team& team) {
    firsts[team.index()] = Split::balanced(team, team.leads() ? loads : Indices{}).first();
  });
  return firsts;
}

TEST_CASE("every process gets the result of an exchange") {
  as_team_of_threads(3, [](Team& team) {
    std::vector<double> values(100, team.index() + 1.0);
    team.sum(values);
    CHECK(values == std::vector<double>(100, 6));
    CHECK(team.maximum(-team.index() - 1.0) == -1);
    CHECK(team.from_each(team.index() * 2.0) == std::vector<double>{0, 2, 4});
    CHECK(team.leaders(team.index() + 7) == 7);
    CHECK(team.sum_wrapping(~std::uint64_t{0}) == ~std::uint64_t{2});
    CHECK(team.agree_on(5));
    CHECK_FALSE(team.agree_on(team.index() / 2));
  });
}

TEST_CASE("a split balances the loads, and leaves no process without an item") {
  CHECK(first_items(2, {9, 1, 2, 3, 3}) == Indices{0, 1});
  CHECK(first_items(3, {1, 1, 1, 1, 1, 1, 6, 6}) == Indices{0, 6, 7});
  CHECK(first_items(3, {0, 0, 100}) == Indices{0, 1, 2});
  CHECK(first_items(3, {100, 0, 0}) == Indices{0, 1, 2});
  constexpr Index huge = Index{1} << 40;
  CHECK(first_items(2, {huge, huge, huge, 3 * huge}) == Indices{0, 3});
}

TEST_CASE("what is scattered can be gathered") {
  as_team_of_threads(3, [](Team& team) {
    const Split split(team, {0, 1, 5, 7});
    Indices all(team.leads() ? 7 : 0);
    std::iota(all.begin(), all.end(), 0);
    const Indices mine = split.scatter(all);
    CHECK(mine.front() == split.first());
    CHECK(split.gather(mine) == all);
  });
}

TEST_CASE("one process's error reaches those that wait for it, and the team goes on") {
  as_team_of_threads(3, [](Team& team) {
    const auto work = [&] {
      if (team.index() == 2) throw InputError("row 7 is bad");
      team.sum(1.0);
    };
    CHECK_THROWS_WITH_AS(team.together(work), "in process 3 of 3, row 7 is bad", InputError);
    CHECK(team.sum(1.0) == 3);
  });
}

TEST_CASE("exchanges of different sizes are an error") {
  const auto uneven = [](Team& team) {
    std::vector<double> values(50 + team.index());
    team.sum(values);
  };
  check_mentions(message_of<RunError>([&] { as_team_of_threads(2, uneven); }), {"out of step"});
}

}  // namespace
}  // namespace onmf::test

// A search from the last move's curvature: trials, the line's inner products, and a choice.
#include <onmf/kit/backtracking.hpp>

using namespace onmf::kit;

class Search {
 public:
  static Description describe() {
    Description description{"v1_step", "A step rule of ABI 1", ONMF_MONOTONE | ONMF_DISTRIBUTED,
                            Backtracking::parameters(0.5)};
    description.parameters.push_back(choice("guess", "long|short", "Where the search begins"));
    return description;
  }

  explicit Search(const Setup& setup) : search_(setup), short_(setup.choice("guess") == "short") {}

  double choose_step(const Line& line) const {
    const double guess = short_ ? line.sy() / line.yy() : line.ss() / line.sy();
    return guess > 1e-12 && guess < 1e12 ? search_.shrink(line, guess) : search_.search(line, 1);
  }

 private:
  Backtracking search_;
  bool short_;
};

ONMF_PLUGIN(Search)

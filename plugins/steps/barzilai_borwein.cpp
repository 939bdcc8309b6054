// The step of Barzilai and Borwein (1988), the inverse of the curvature along the last move s with
// its change of gradient y: ⟨s,s⟩/⟨s,y⟩ (long) or ⟨s,y⟩/⟨y,y⟩ (short). Two safeguards keep it
// monotone: it shrinks until Armijo's test holds, and without positive curvature it searches.
#include <onmf/kit/backtracking.hpp>

using namespace onmf::kit;

class BarzilaiBorwein {
 public:
  static Description describe() {
    std::vector<Parameter> parameters = Backtracking::parameters(0.25);
    parameters.insert(parameters.begin(),
                      choice("variant", "long|short", "Which of the two steps"));
    return {.name = "barzilai_borwein",
            .summary = "The step that fits the last move's curvature, shrunk until it decreases",
            .abilities = ONMF_MONOTONE | ONMF_DISTRIBUTED,
            .parameters = parameters};
  }

  explicit BarzilaiBorwein(const Setup& setup)
      : backtracking_(setup), long_(setup.choice("variant") == "long") {}

  double choose_step(const Line& line) const {
    const double step = long_ ? line.ss() / line.sy() : line.sy() / line.yy();
    const bool usable = line.sy() > 0 && step >= 1e-20 && step <= 1e20;
    return usable ? backtracking_.shrink(line, step) : backtracking_.search(line, 1);
  }

 private:
  Backtracking backtracking_;
  bool long_;
};

ONMF_PLUGIN(BarzilaiBorwein)

// Armijo's rule along the projection arc, as Asadi and Povh use it: every search begins at λ = 1.
#include <onmf/kit/backtracking.hpp>

using namespace onmf::kit;

class Armijo {
 public:
  static Description describe() {
    return {.name = "armijo",
            .summary = "The paper's rule: search for sufficient decrease from a step of 1",
            .abilities = ONMF_MONOTONE | ONMF_DISTRIBUTED,
            .parameters = Backtracking::parameters(0.1)};
  }

  explicit Armijo(const Setup& setup) : backtracking_(setup) {}

  double choose_step(const Line& line) const { return backtracking_.search(line, 1); }

 private:
  Backtracking backtracking_;
};

ONMF_PLUGIN(Armijo)

#include "check/sessions/session.hpp"

#include <algorithm>

#include "matrix/statistics.hpp"

namespace onmf::check {

Session::State Session::finish() {
  while (advance()) {
  }
  return state();
}

double distance(const Session::State& a, const Session::State& b) {
  if (a == b) return 0;
  Session::State difference(a.size());
  std::transform(a.begin(), a.end(), b.begin(), difference.begin(), std::minus<>());
  return norm(difference) / std::max(norm(a), norm(b));
}

}  // namespace onmf::check

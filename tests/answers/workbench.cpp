#include "answers/workbench.hpp"

#include <cmath>

#include "support/text.hpp"

namespace onmf::test {
namespace {

Finished ended_with(int status, const std::string& command, const std::string& folder) {
  Finished run = run_host(split(command, ' '), folder);
  INFO(command, ": ", run.err);
  REQUIRE(run.status == status);
  return run;
}

}  // namespace

Workbench::Workbench() {
  write("pets.csv",
        "name,bark,fetch,nap,purr\n"
        "beagle,4,3,0,0\nmanx,0,0,5,12\ncollie,12,9,0,0\nsiamese,0,0,10,24\npug,8,6,0,0\n");
}

std::string Workbench::text(const std::string& command) const {
  return ended_with(0, command, path()).out;
}

json Workbench::record(const std::string& command) const {
  return json::parse(text(command + " --json"));
}

std::string Workbench::refusal(const std::string& command) const {
  return ended_with(2, command, path()).err;
}

NamedMatrix Workbench::table(const std::string& name) const {
  ThreadPool pool(1);
  return read_matrix(path(name), {}, pool);
}

void Workbench::check_close(const std::string& name, const std::string& other,
                            double tolerance) const {
  const Matrix a = table(name).matrix;
  const Matrix b = table(other).matrix;
  REQUIRE(a.rows() == b.rows());
  REQUIRE(a.columns() == b.columns());
  double gap = 0;
  for (Index i = 0; i < a.rows(); ++i) {
    for (Index j = 0; j < a.columns(); ++j) gap = std::max(gap, std::abs(a.at(i, j) - b.at(i, j)));
  }
  CHECK(gap <= tolerance);
}

}  // namespace onmf::test

// The guard of the layout lets the header grow at the end of a struct, and stops all else.
#include <fstream>
#include <sstream>

#include "support/errors.hpp"
#include "support/process.hpp"

namespace onmf::test {
namespace {

/// Compiles the guard against the released header with one edit.
Finished compile_with(std::string_view old_text, std::string_view new_text) {
  std::ostringstream released;
  released << std::ifstream(V1_DIR "/include/onmf/abi.h").rdbuf();
  std::string header = released.str();
  const std::size_t at = header.find(old_text);
  REQUIRE(at != std::string::npos);
  const Scratch folder;
  folder.write("onmf/abi.h", header.replace(at, old_text.size(), new_text));
  const std::string guard = V1_DIR "/layout.cpp";
  return Process({COMPILER, "-std=c++20", "-fsyntax-only", "-I", folder.path(), guard}).wait();
}

void check_stopped(const Finished& compiled, std::string_view cause) {
  CHECK(compiled.status != 0);
  check_mentions(compiled.err, {cause});
}

TEST_CASE("a field at the end of a struct and a new constant are allowed") {
  CHECK(compile_with("double objective_to_beat;", "double objective_to_beat, later;").status == 0);
  CHECK(compile_with("ONMF_CHOICE = 3", "ONMF_CHOICE = 3, ONMF_LATER = 4").status == 0);
}

TEST_CASE("a field that moves, changes its type or goes away is stopped") {
  check_stopped(compile_with("double ss;", "double earlier, ss;"), "onmf_line.ss has moved");
  check_stopped(compile_with("double sy;\n  double yy;", "double yy, sy;"),
                "onmf_line.sy has moved");
  check_stopped(compile_with("const int32_t* indices;", "const int64_t* indices;"),
                "onmf_problem.indices has another type");
  check_stopped(compile_with("double* value, int64_t* index", "int64_t* index, double* value"),
                "onmf_problem.largest_over_processes has another type");
  check_stopped(compile_with("double objective_to_beat;", ""), "onmf_problem has another size");
}

TEST_CASE("a constant that changes its value is stopped") {
  check_stopped(compile_with("ONMF_MONOTONE = 1 << 7", "ONMF_MONOTONE = 1 << 11"),
                "ONMF_MONOTONE has another value");
}

}  // namespace
}  // namespace onmf::test

// What `onmf-host new` writes and refuses. templates_test.cpp builds the projects.
#include "fixtures.hpp"

namespace onmf::test {
namespace {

TEST_CASE("the project is named after the plugin, and is in C++ unless C is asked for") {
  const Scratch folder;
  output_of({host_path(), "new", "solver", "mine"}, folder.path());
  check_mentions(folder.read("mine/mine.cpp"), {R"(.name = "mine")", "EDIT HERE"});
  check_mentions(folder.read("mine/CMakeLists.txt"),
                 {"LANGUAGES CXX)", "onmf_add_plugin(mine mine.cpp)"});

  output_of({host_path(), "new", "stop", "x", "--language", "c", "--output", "a/b"}, folder.path());
  check_mentions(folder.read("a/b/x.c"), {R"(.name = "x")", "ONMF_CRITERION", "EDIT HERE"});
  check_mentions(folder.read("a/b/CMakeLists.txt"), {"LANGUAGES C)"});
}

TEST_CASE("work is overwritten only with --force") {
  const Scratch folder;
  folder.write("mine/mine.cpp", "my work");
  const Finished refused = run_host({"new", "solver", "mine"}, folder.path());
  CHECK(refused.status == 2);
  check_mentions(refused.err, {"mine.cpp", "--force"});
  CHECK(folder.read("mine/mine.cpp") == "my work");
  CHECK(!fs::exists(folder.path("mine/CMakeLists.txt")));

  output_of({host_path(), "new", "solver", "mine", "--force"}, folder.path());
  check_mentions(folder.read("mine/mine.cpp"), {"ONMF_PLUGIN"});
}

TEST_CASE("a bad kind, name or folder is refused, and nothing is written") {
  const std::vector<std::pair<Words, std::string>> cases{
      {{"solvr", "mine"}, "Did you mean 'solver'?"},
      {{"solver"}, "NAME is missing"},
      {{"solver", ""}, "cannot be named ''"},
      {{"solver", "my-solver"}, "letters, digits and '_'"},
      {{"solver", "../up"}, "cannot be named"},
      {{"solver", "a\"); b(\""}, "cannot be named"},
      {{"solver", std::string(65, 'a')}, "1 to 64"},
      {{"step", "pg_bcd"}, "already a plugin named 'pg_bcd'"},
      {{"solver", "mine", "--language", "rust"}, "one of c, c++"},
      {{"solver", "mine", "--output", "a;b"}, "because of its ';'"},
      {{"solver", "mine", "--output", "a$(b)"}, "because of its '$('"},
      {{"solver", "mine", "--output", "a[b"}, "because of its '['"},
      {{"solver", "mine", "--output", "a\nb"}, R"(because of its '\x0a')"}};
  for (const auto& [arguments, cause] : cases) {
    const Scratch folder;
    const Finished run = run_host(Words{"new"} + arguments, folder.path());
    CHECK(run.status == 2);
    check_mentions(run.err, {cause});
    CHECK(fs::is_empty(folder.path()));
  }
}

}  // namespace
}  // namespace onmf::test

#include "results/output_folder.hpp"

#include "support/errors.hpp"
#include "support/output_file.hpp"
#include "support/scratch.hpp"

namespace onmf::test {
namespace {

namespace fs = std::filesystem;

std::ptrdiff_t entries_in(const fs::path& folder) {
  return std::distance(fs::directory_iterator(folder), fs::directory_iterator());
}

TEST_CASE("a save replaces the whole earlier set, and nothing else") {
  const Scratch scratch;
  for (const char* name : {"a", "b", "mine"}) scratch.write(name, "old");
  check_mentions(message_of([&] { OutputFolder(scratch.path(), {"a", "b"}, false); }), {"--force"});
  OutputFolder(scratch.path(), {"a", "b"}, true).save([](const fs::path& into) {
    write_file(into / "b", "new");
  });
  CHECK(scratch.read("b") == "new");
  CHECK(scratch.read("mine") == "old");
  CHECK(entries_in(scratch.path()) == 2);
}

TEST_CASE("a save that fails half way leaves the earlier set whole") {
  const Scratch scratch;
  scratch.write("a", "old");
  OutputFolder folder(scratch.path(), {"a", "b"}, true);
  const auto fail_at_b = [](const fs::path& into) {
    write_file(into / "a", "new");
    write_file("/dev/full", "new");
  };
  check_mentions(message_of<RunError>([&] { folder.save(fail_at_b); }), {"No space left"});
  CHECK(scratch.read("a") == "old");
  CHECK(entries_in(scratch.path()) == 1);
}

TEST_CASE("a save that was killed among its moves is finished by the next to come") {
  const Scratch scratch;
  scratch.write("a", "new");
  scratch.write("b", "old");
  scratch.write("stale", "old");
  scratch.write(".onmf-written/b", "new");
  scratch.write(".onmf-written/journal", "+a\n-stale\n+b\n");
  OutputFolder::recover(scratch.path());
  CHECK(scratch.read("a") == "new");
  CHECK(scratch.read("b") == "new");
  CHECK(entries_in(scratch.path()) == 2);
}

TEST_CASE("folders that were made for nothing are taken away again") {
  const Scratch scratch;
  {
    const OutputFolder folder(scratch.path("x/y/"), {"a"}, false);
    CHECK(fs::is_directory(scratch.path("x/y")));
  }
  CHECK(entries_in(scratch.path()) == 0);
}

}  // namespace
}  // namespace onmf::test

#include "input/files.hpp"

namespace onmf::test {
namespace {

using namespace std::string_literals;

Texts three_labels(std::string_view content, const Texts& names = {}) {
  const Scratch scratch;
  return read_labels(scratch.write("labels", content), 3, names);
}

std::string refusal(std::string_view content, const Texts& names = {}) {
  return message_of([&] { three_labels(content, names); });
}

}  // namespace

TEST_CASE("labels are read as people have them") {
  for (const std::string& content :
       {"B cell\nT cell\nB cell\n"s, "\xEF\xBB\xBFkind\r\nB cell\r\nT cell\r\nB cell\r\n\r\n"s,
        gzip("\"B cell\"\n\"T cell\"\n\"B cell\""), "# by eye\nB cell\nT cell\nB cell\n"s,
        "x,B cell\ny,T cell\nz,B cell\n"s, "name,cluster\nx,B cell\ny,T cell\nx,B cell\n"s,
        ",0\n0,B cell\n1,T cell\n2,B cell\n"s, "0\nB cell\nT cell\nB cell\n"s,
        "\"x\"\n\"1\" \"B cell\"\n\"2\" \"T cell\"\n\"3\" \"B cell\"\n"s, "B cell,T cell,B cell\n"s,
        "id\tage\tclass\nx\t3\tB cell\ny\t4\tT cell\nz\t5\tB cell\n"s,
        utf16(u"\uFEFFB cell\nT cell\nB cell\n", false),
        npy("|S7", "(3,)", "B cell\0T cell\0B cell\0"s)}) {
    CAPTURE(content);
    CHECK(three_labels(content) == Texts{"B cell", "T cell", "B cell"});
  }
  for (const std::string& content :
       {"7\n0\n7\n"s, "7 0 7\n"s, "x 7\ny 0\nz 7\n"s, "\0\0\x08\1\0\0\0\3\7\0\7"s,
        npy("=f8", "(3, 1)", bytes_of<double>({7, 0, 7})),
        zip({{"y.npy", npy("|u1", "(3,)", "\7\0\7"s)}})}) {
    CAPTURE(content);
    CHECK(three_labels(content) == Texts{"7", "0", "7"});
  }
}

TEST_CASE("labels that name their items are matched by name") {
  const Texts names{"a,\n1", "#b", "c"};
  CHECK(three_labels("name,cluster\nc,3\n\"a,\n1\",1\n#b,2\n", names) == Texts{"1", "2", "3"});
  CHECK(three_labels("d,4\nc,3\n\"#b\",2\n\"a,\n1\",1\n", names) == Texts{"1", "2", "3"});
  CHECK(three_labels("name,cluster\n1,5\n2,6\n3,5\n", names) == Texts{"5", "6", "5"});
  check_mentions(refusal("x,1\ny,2\nw,3\n", {"x", "y", "z"}), {"'z' has no class"});
  check_mentions(refusal("id,class\nx,1\ny,2\nx,3\n", {"y", "x", "x"}), {"lines 2 and 4", "'x'"});
}

TEST_CASE("the wrong number of labels is refused with both counts") {
  check_mentions(refusal("a\nb\n"), {"/labels: ", "2 labels for 3 items"});
  check_mentions(refusal("# by eye\na\nb\n"), {"2 labels for 3 items"});
  check_mentions(refusal("class\na\nb\n"), {"2 labels for 3 items"});
  check_mentions(refusal("a\nb\na\nb\n"), {"4 labels for 3 items"});
  check_mentions(refusal("1\n2\n3\n4\n"), {"4 labels for 3 items"});
  check_mentions(refusal(npy("|u1", "(2,)", "ab")), {"2 labels for 3 items"});
}

TEST_CASE("a missing class, or a table with several candidates, is refused") {
  check_mentions(refusal("x,1\ny,\nz,2\n"), {"line 2", "missing"});
  check_mentions(refusal("x,1,a\ny,2,b\nz,3,c\n"), {"3 columns"});
}

}  // namespace onmf::test

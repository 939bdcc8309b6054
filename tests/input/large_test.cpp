// Files of many blocks, where the parts that different threads read must meet without a seam.
#include <algorithm>
#include <random>

#include "input/files.hpp"

namespace onmf::test {
namespace {

constexpr Index rows = 40000;
constexpr Index columns = 9;

std::string name_of(Index i) {
  return fmt::format("row\r\n{},{}", i, std::string(i % 23, '\n'));
}

template <class Value>
std::string table_of(Value value) {
  std::string text = "name,a,b,c,d,e,f,g,h,i\r\n";
  for (Index i = 0; i < rows; ++i) {
    text += fmt::format("\"{}\"", name_of(i));
    for (Index j = 0; j < columns; ++j) text += fmt::format(",{}", value(i, j));
    text += "\r\n";
  }
  return text;
}

template <class Value>
Index count_wrong(const Matrix& matrix, Value value) {
  REQUIRE(matrix.rows() == rows);
  Index wrong = 0;
  for (Index i = 0; i < rows; ++i) {
    for (Index j = 0; j < columns; ++j) wrong += matrix.at(i, j) == value(i, j) ? 0 : 1;
  }
  return wrong;
}

double diagonals(Index i, Index j) {
  return i % columns == j ? static_cast<double>(i) / 7 : 0;
}

}  // namespace

TEST_CASE("a long table of mostly zeros is stored sparse") {
  const NamedMatrix data = read(table_of(diagonals));
  CHECK(data.matrix.is_sparse());
  CHECK(count_wrong(data.matrix, diagonals) == 0);
  for (Index i = 0; i < rows; ++i) REQUIRE(data.row_names[i] == name_of(i));
}

TEST_CASE("a long table that fills up late becomes dense") {
  const auto value = [](Index i, Index j) { return diagonals(i, j) + (i > rows / 2 ? 1 : 0); };
  const NamedMatrix data = read(gzip(table_of(value)));
  CHECK(!data.matrix.is_sparse());
  CHECK(count_wrong(data.matrix, value) == 0);
}

TEST_CASE("a row may be longer than a block") {
  std::string row;
  for (int j = 0; j < 50000; ++j) row += "1.25 ";
  const Matrix matrix = read(row + "7\n" + row + "8\n").matrix;
  CHECK(matrix.columns() == 50001);
  CHECK(matrix.at(1, 50000) == 8);
}

TEST_CASE("the first of many faults is reported, with its line, whatever the line ends") {
  for (const char* const end : {"\n", "\r\n", "\r"}) {
    std::string text;
    for (int line = 1; line <= 200000; ++line)
      text.append(line < 90001 ? "5,2" : "5,x").append(end);
    check_refused(text, {"line 90001, column 2"});
  }
}

TEST_CASE("many entries in any order make the same matrix") {
  const auto value = [](Index i, Index j) {
    return (i + j) % 3 == 0 ? static_cast<double>(i + 1) : 0;
  };
  std::vector<std::string> lines;
  for (Index k = 0; k < rows * columns; ++k) {
    const Index i = k % rows;
    const Index j = k / rows;
    if (value(i, j) != 0) lines.push_back(fmt::format("{} {} {}\n", i + 1, j + 1, value(i, j)));
  }
  for (const bool shuffled : {false, true}) {
    if (shuffled) std::shuffle(lines.begin(), lines.end(), std::mt19937(1));
    std::string text = fmt::format("%%MatrixMarket matrix coordinate real general\n{} {} {}\n",
                                   rows, columns, lines.size());
    for (const std::string& line : lines) text += line;
    CHECK(count_wrong(read(text).matrix, value) == 0);
  }
}

}  // namespace onmf::test

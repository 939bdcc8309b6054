// A damaged file gives a valid matrix or an InputError. ONMF_FUZZ_ROUNDS lengthens the run.
#include <array>
#include <cmath>
#include <cstdlib>
#include <random>

#include "input/files.hpp"
#include "support/text.hpp"

namespace onmf::test {
namespace {

using namespace std::string_literals;

class Mutator {
 public:
  std::size_t below(std::size_t bound) { return random_() % bound; }

  std::string mutate(std::string text) {
    static const Texts tokens{"\n",  "\r",   "\"", ",",    ";",    "\t", " ",
                              "#",   "%",    ".",  "-",    "0",    "NA", "1e999",
                              "\0"s, "\xFF", "(",  "name", "\x1a", ",,", "99999999999999999999"};
    for (std::size_t edits = 1 + below(4); edits > 0; --edits) {
      const std::size_t at = below(text.size() + 1);
      switch (below(6)) {
        case 0:
          text.erase(at, 1 + below(below(4) == 0 ? text.size() + 1 : 4));
          break;
        case 1:
          text.replace(at, 1, 1, static_cast<char>(below(256)));
          break;
        case 2:
          text.insert(at, text.substr(below(text.size() + 1), below(20)));
          break;
        default:
          text.replace(at, below(2), tokens[below(tokens.size())]);
      }
    }
    return text;
  }

  ReadOptions options() {
    if (below(2) == 0) return {};
    constexpr std::array<std::optional<bool>, 3> choices{std::nullopt, true, false};
    return {.header = choices[below(3)],
            .row_names = choices[below(3)],
            .clip_negatives = below(2) == 0,
            .zero_missing = below(2) == 0,
            .labels = below(4) == 0 ? "2" : ""};
  }

 private:
  std::mt19937_64 random_{2024};
};

bool is_valid(const NamedMatrix& data) {
  const Matrix& matrix = data.matrix;
  bool valid = (data.row_names.empty() || std::ssize(data.row_names) == matrix.rows()) &&
               (data.column_names.empty() || std::ssize(data.column_names) == matrix.columns());
  for (Index i = 0; i < matrix.rows(); ++i) {
    Index last = -1;
    matrix.for_each_in_row(i, [&](Index j, double value) {
      valid = valid && j > last && j < matrix.columns() && value >= 0 && std::isfinite(value);
      last = j;
    });
  }
  return valid;
}

/// Gives `attempt` the paths of files that `make` draws. Some must be read, and some refused.
template <class Make, class Attempt>
void fuzz(Make make, Attempt attempt) {
  const char* const setting = std::getenv("ONMF_FUZZ_ROUNDS");
  const Index rounds = parse_integer(setting == nullptr ? "" : setting).value_or(1500);
  const Scratch scratch;
  Mutator mutator;
  Index refused = 0;
  for (Index round = 0; round < rounds; ++round) {
    const std::string content = make(mutator);
    INFO("round ", round, ": ", printable(content, 1000));
    try {
      attempt(scratch.write("data", content), mutator);
    } catch (const InputError&) {
      ++refused;
    }
  }
  CHECK(refused > 0);
  CHECK(refused < rounds);
}

auto one_of(const Texts& seeds) {
  return [=](Mutator& mutator) { return mutator.mutate(seeds[mutator.below(seeds.size())]); };
}

void read_plainly(const std::string& path, Mutator&) {
  REQUIRE(is_valid(read_path(path)));
}

}  // namespace

TEST_CASE("damaged tables") {
  fuzz(one_of({"Title\n,a,\"b\"\"\nc\"\nx,1.5,2\ny,3,4e2\n", "a;b\r\nx;1,5;2\r\ny;3;1.000,5\r\n",
               "# note\n 5 2 3\n4\t5 6\n", "sep=,\n,5,2,\n,3,4,\n", "#id\ta\tb\nx\t1\t2\n",
               "#1.3\n1\t1\t1\t1\nid\tn\ta\nd\t\t1\nx\tt\t5\n", utf16(u"\uFEFFé,a\nx,1\n", false)}),
       [](const std::string& path, Mutator& mutator) {
         REQUIRE(is_valid(read_path(path, mutator.options())));
       });
}

TEST_CASE("damaged Matrix Market files") {
  fuzz(one_of({"%%MatrixMarket matrix coordinate real general\n3 2 3\n3 1 1.5\n1 2 4\n1 2 2\n",
               "%%MatrixMarket matrix coordinate pattern symmetric\n%\n3 3 2\n2 1\n3 3\n",
               "%%MatrixMarket matrix array real skew-symmetric\n3 3\n0\n0\n0\n",
               "%%MatrixMarket vector array real\n2\n1\n2\n"}),
       read_plainly);
}

TEST_CASE("damaged arrays and compressed files") {
  fuzz(one_of({npy("<f2", "(2, 2)", "12345678"), npy(">u4", "(1, 2)", "12345678", true),
               "\0\0\x08\3\0\0\0\2\0\0\0\1\0\0\0\2\1\2\3\4"s, gzip("5,2\n"), bzip2("5,2\n")}),
       read_plainly);
}

TEST_CASE("damaged sparse archives") {
  const auto make = [](Mutator& mutator) {
    const Texts layouts{"csr", "csc", "coo", "dia", "bsr"};
    const std::string pair = npy("|i1", "(2,)", "\0\1"s);
    std::vector<std::pair<std::string, std::string>> files{
        {"format.npy", npy("|S3", "()", layouts[mutator.below(layouts.size())])},
        {"shape.npy", npy("|i1", "(2,)", "\2\2")},
        {"data.npy", mutator.below(2) == 0 ? pair : npy("|i1", "(2, 1)", "\1\2")},
        {"indptr.npy", npy("|i1", "(3,)", "\0\1\2"s)}};
    for (const char* const name : {"indices.npy", "row.npy", "col.npy", "offsets.npy"}) {
      files.emplace_back(name, pair);
    }
    std::string& victim = files[mutator.below(files.size())].second;
    const std::size_t kept = mutator.below(2) == 0 ? 10 : 128;  // The magic, or the whole header.
    victim = victim.substr(0, kept) + mutator.mutate(victim.substr(kept));
    return zip(files);
  };
  fuzz(make, read_plainly);
}

TEST_CASE("damaged label files") {
  fuzz(one_of({"kind\na\nb\n", "name,cluster\ny,1\n\"x\",2\n", "a b\n",
               "class\tn\nx\t1\t2\ny\t3\t4\n", npy("<U1", "(2,)", "a\0\0\0b\0\0\0"s)}),
       [](const std::string& path, Mutator&) {
         REQUIRE(read_labels(path, 2, {"x", "y"}).size() == 2);
       });
}

}  // namespace onmf::test

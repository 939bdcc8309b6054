// Names, on their way into the saved tables and back.
#include <filesystem>

#include "answers/workbench.hpp"
#include "support/text.hpp"

namespace onmf::test {
namespace {

/// Each name, and what a CSV reader must find in its place.
const std::vector<std::pair<std::string, std::string>> awkward{{"twin", "twin"},
                                                               {"twin", "twin"},
                                                               {"007", "007"},
                                                               {"-1.5", "-1.5"},
                                                               {"NA", "NA"},
                                                               {"größe 猫", "größe 猫"},
                                                               {"=1+1", "'=1+1"},
                                                               {"@home", "'@home"},
                                                               {"'=kept", "''=kept"},
                                                               {"-log p", "'-log p"},
                                                               {"it's", "it's"},
                                                               {"a,b;c", "a,b;c"},
                                                               {"5\" nail", "5\" nail"},
                                                               {"#tag", "#tag"},
                                                               {"%done", "%done"},
                                                               {"two\nlines", "two\nlines"},
                                                               {" spaced ", " spaced "},
                                                               {"a|b|c", "a|b|c"},
                                                               {"name", "name"},
                                                               {"", ""}};

/// A square table with those names on both sides, in their order or against it.
std::string awkward_table(bool reversed) {
  const Index count = std::ssize(awkward);
  // The twins keep their order, as nothing else tells them apart.
  const auto at = [&](Index k) { return reversed && k >= 2 ? count + 1 - k : k; };
  const auto field = [&](Index k) {
    return '"' + join(split(awkward[at(k)].first, '"'), "\"\"") + '"';
  };
  std::string text = "name";
  for (Index j = 0; j < count; ++j) text += ',' + field(j);
  for (Index i = 0; i < count; ++i) {
    text += '\n' + field(i);
    for (Index j = 0; j < count; ++j)
      text +=
          fmt::format(",{}", at(i) % 3 == at(j) % 3 ? 5 + at(i) + 2 * at(j) : at(i) * at(j) % 2);
  }
  return text + '\n';
}

struct Awkward : Workbench {
  Awkward() {
    write("data.csv", awkward_table(false));
    write("reversed.csv", awkward_table(true));
    run = record("data.csv --rank 3 --weighting tfidf --output run");
  }

  /// The script must print G's names, H's and those of clusters.csv, each ended by a unit
  /// separator.
  void check_reader(const Words& command) const {
    const Finished reader = Process(Words{"env", "LC_ALL=C.UTF-8"} + command, path("run")).wait();
    INFO(reader.err);
    REQUIRE(reader.status == 0);
    std::string names;
    for (const auto& [given, saved] : awkward) names += saved + '\x1f';
    CHECK(reader.out == names + names + names);
  }

  json run;
};

TEST_CASE_FIXTURE(Awkward, "pandas reads the tables") {
  check_reader({"/usr/bin/python3", "-c", R"(
import pandas as pd
G, H, clusters = (pd.read_csv(f"{name}.csv", index_col=0) for name in ("G", "H", "clusters"))
assert (G @ H).shape == (20, 20) and set(G.dtypes) | set(H.dtypes) == {G.values.dtype}
assert list(G.values.argmax(axis=1) + 1) == list(clusters["cluster"])
text = dict(dtype=str, keep_default_na=False)
for names in (pd.read_csv("G.csv", **text)["name"],
              pd.read_csv("H.csv", header=None, **text).iloc[0, 1:],
              pd.read_csv("clusters.csv", **text)["name"]):
    print(*names, sep="\x1f", end="\x1f")
)"});
}

TEST_CASE_FIXTURE(Awkward, "R reads the tables") {
  check_reader({"Rscript", write("read.R", R"(
G <- read.csv("G.csv"); H <- read.csv("H.csv", row.names = 1); clusters <- read.csv("clusters.csv")
stopifnot(dim(as.matrix(G[-1]) %*% as.matrix(H)) == 20, max.col(G[-1]) == clusters$cluster)
text <- function(...) read.csv(..., colClasses = "character", na.strings = character())
names <- c(text("G.csv")$name, unlist(text("H.csv", header = FALSE)[1, -1]), text("clusters.csv")$name)
cat(paste0(names, "\x1f"), sep = "")
)")});
}

TEST_CASE_FIXTURE(Awkward, "--start and transform find every name again, in any order and format") {
  text("data.csv --rank 3 --weighting tfidf --output binary --factors npy");
  const std::string no_work = " --weighting tfidf --stop max_iterations:0 --force";
  for (const std::string folder : {"run", "binary"}) {
    const json turned =
        record(fmt::format("reversed.csv --output turned --start {}{}", folder, no_work));
    CHECK(turned["relative_error"].get<double>() ==
          doctest::Approx(run["relative_error"].get<double>()));
    text("data.csv --start turned --output back" + no_work);
    CHECK(read("back/clusters.csv") == read("run/clusters.csv"));
    check_close("back/H.csv", "run/H.csv", 1e-12);

    const json placed = record("transform reversed.csv --output placed --force --model " + folder);
    CHECK(placed["matched"] == awkward.size());
    CHECK(read("placed/clusters.csv") == read("turned/clusters.csv"));
  }
}

TEST_CASE_FIXTURE(Workbench, "clusters.csv serves as labels, with names like formulas too") {
  write("data.csv", "name,a,b\n=x,1,0\n'=x,0,1\n+y,2,0\n");
  text("data.csv --rank 2 --output run");
  write("turned.csv", "name,a,b\n+y,2,0\n=x,1,0\n'=x,0,1\n");
  CHECK(record("turned.csv --labels run/clusters.csv")["accuracy"] == 1);
}

TEST_CASE_FIXTURE(Workbench, "--start refuses other names, and goes by position without names") {
  text("pets.csv --rank 2 --output run");
  const std::string rows = "beagle,4,3,0,0\nmanx,0,0,5,12\ncollie,12,9,0,0\nsiamese,0,0,10,24\n";
  write("rows.csv", "name,bark,fetch,nap,purr\n" + rows + "boxer,8,6,0,0\n");
  write("columns.csv", "name,bark,fetch,doze,purr\n" + rows + "pug,8,6,0,0\n");
  check_mentions(refusal("rows.csv --start run"), {"other rows", "lacks 'boxer'", "'pug'"});
  check_mentions(refusal("columns.csv --start run"), {"other columns", "lacks 'doze'", "'nap'"});
  check_mentions(refusal("pets.csv --transpose --start run"), {"remove --transpose"});

  write("bare.csv", "4,3,0,0\n0,0,5,12\n12,9,0,0\n0,0,10,24\n8,6,0,0\n");
  CHECK(record("bare.csv --start run --stop max_iterations:0 --output bare")["rse"] < 1e-12);
  CHECK(record("pets.csv --start bare --stop max_iterations:0")["rse"] < 1e-12);

  std::filesystem::create_directory(path("pandas"));
  write("pandas/G.csv", ",0,1\n0,1,0\n1,0,1\n2,3,0\n3,0,2\n4,2,0\n");
  write("pandas/H.csv", ",0,1,2,3\n0,4,3,0,0\n1,0,0,5,12\n");
  CHECK(record("pets.csv --start pandas --stop max_iterations:0")["rse"] < 1e-12);
}

TEST_CASE_FIXTURE(Workbench, "real names count, even if they look like the ones that stand in") {
  write("data.csv", "name,column1,column2\nx,1,0\ny,0,2\n");
  write("swapped.csv", "name,column2,column1\nx,0,1\ny,2,0\n");
  text("data.csv --rank 2 --output run");
  CHECK(record("swapped.csv --start run --stop max_iterations:0")["rse"] < 1e-12);
}

}  // namespace
}  // namespace onmf::test

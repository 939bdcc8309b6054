// What the summary and the JSON say of the factors.
#include <cmath>
#include <fstream>

#include "answers/workbench.hpp"
#include "support/text.hpp"

namespace onmf::test {
namespace {

json factor_led_by(const json& run, const std::string& name) {
  for (const json& factor : run["factors"]) {
    if (factor["leading"][0] == name) return factor;
  }
  return json::object();
}

TEST_CASE_FIXTURE(Workbench, "each factor has its size and its leading columns") {
  write("more.csv", read("pets.csv") + "rock,0,0,0,0\n");
  check_mentions(text("more.csv --rank 2"), {"Rows  Leading columns\n", " 3  bark, fetch\n",
                                             " 2  purr, nap\n", "none         1"});
  const json run = record("more.csv --rank 2");
  const json cats = factor_led_by(run, "purr");
  CHECK(cats["size"] == 2);
  CHECK(cats["leading"] == json::array({"purr", "nap"}));
  CHECK(cats["weights"][0].get<double>() == doctest::Approx(12 * std::sqrt(5)));
  CHECK(run["unclustered"] == 1);
}

TEST_CASE_FIXTURE(Workbench, "a run that clusters columns has leading rows") {
  check_mentions(text("pets.csv --rank 2 --orthogonal h"),
                 {"Columns  Leading rows\n", " 2  collie, pug, beagle\n", " 2  siamese, manx\n"});
}

TEST_CASE_FIXTURE(Workbench, "a factor takes one line, and a high rank at most forty") {
  const std::string run = "--dataset topics:rows=300,columns=400,k=45,per_row=20 --restarts 1";
  const std::string summary = text(run);
  const std::vector<std::string> lines = split(summary.substr(summary.find("\nFactor")), '\n');
  CHECK(lines.size() == 44);
  for (const std::string& line : lines) CHECK(line.size() <= 100);
  check_mentions(summary, {"5 smaller factors"});
  CHECK(record(run)["factors"].size() == 45);
}

TEST_CASE_FIXTURE(Workbench, "a name cannot reach the terminal as a control sequence") {
  write("data.csv", "name,\x1b[2Jx,b\np,2,1\nq,4,2\n");
  check_mentions(text("data.csv --rank 1"), {"\\x1b[2Jx, b\n"});
}

TEST_CASE_FIXTURE(Workbench, "the manual names every field of both records") {
  std::string manual;
  std::getline(std::ifstream(DOCS "/results.md"), manual, '\0');
  const json run = record("pets.csv --rank 2 --output run");
  for (const json& object :
       {run, run["factors"][0], record("transform pets.csv --model run --output placed")}) {
    for (const auto& field : object.items()) {
      INFO(field.key());
      CHECK(manual.find('`' + field.key() + '`') != std::string::npos);
    }
  }
}

}  // namespace
}  // namespace onmf::test

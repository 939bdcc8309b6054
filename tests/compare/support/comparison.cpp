#include "compare/support/comparison.hpp"

#include <chrono>
#include <filesystem>
#include <thread>

#include "input/table/records.hpp"
#include "support/stopwatch.hpp"
#include "support/text.hpp"

namespace onmf::test {

Words words(const std::string& text) {
  Words all = split(text, ' ');
  std::erase(all, "");
  return all;
}

void wait_until(const std::function<bool()>& holds) {
  for (const Stopwatch waited; !holds(); std::this_thread::sleep_for(std::chrono::milliseconds(10)))
    REQUIRE(waited.seconds() < 300);
}

Comparison::Comparison() {
  std::filesystem::create_directory(folder.path("plugins"));
  std::filesystem::copy(UNRULY_PLUGIN, folder.path("plugins"));
}

Words Comparison::command(const std::string& options) {
  return Words{host_path()} +
         words("compare --threads 1 --output out --plugin-path plugins " + options);
}

Finished Comparison::attempt(const std::string& options) const {
  return Process(command(options), folder.path()).wait();
}

Finished Comparison::run(const std::string& options) const {
  Finished finished = attempt(options);
  INFO(options, ": ", finished.err);
  REQUIRE(finished.status == 0);
  return finished;
}

std::string Comparison::refusal(const std::string& options) const {
  const Finished finished = attempt(options);
  INFO(options, ": ", finished.err);
  CHECK(finished.status == 2);
  return finished.err;
}

std::vector<Row> Comparison::rows(const std::string& file) const {
  if (!std::filesystem::exists(folder.path("out/" + file))) return {};
  const std::vector<std::string> lines = split(folder.read("out/" + file), '\n');
  const std::vector<std::string> names = split(lines.front(), ',');
  std::vector<Row> all;
  for (std::size_t i = 1; i + 1 < lines.size(); ++i) {
    const std::vector<input::Field> fields = input::split_fields(lines[i], ',');
    REQUIRE(fields.size() == names.size());
    Row& row = all.emplace_back();
    for (std::size_t k = 0; k < names.size(); ++k) row[names[k]] = fields[k].name();
  }
  return all;
}

std::string Comparison::column(const std::string& name) const {
  std::vector<std::string> values;
  for (const Row& row : rows()) values.push_back(row.at(name));
  return join(values, " | ");
}

}  // namespace onmf::test

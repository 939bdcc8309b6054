#include "results/saved_run.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "results/record.hpp"
#include "support/output_file.hpp"

namespace onmf {

std::vector<std::string> saved_run_files() {
  return {"G.csv",        "H.csv",   "G.npy",     "H.npy",       "G.names.csv",    "H.names.csv",
          "clusters.csv", "idf.csv", "trace.csv", "report.html", "transform.json", "run.json"};
}

std::vector<std::string> save_run(const Run& run, std::string_view page, OutputFolder& folder,
                                  FactorFormat format) {
  const Factors& factors = run.result.factors;
  if (factors.empty() && folder.holds_results()) return {};
  folder.save([&](const std::filesystem::path& into) {
    if (!factors.empty()) {
      write_factors(into, factors, run.data, format);
      write_clusters(into / "clusters.csv", run.clusters, run.data,
                     run.problem.formulation.orthogonal);
      // Weightings leave zeros as they are, so a second tfidf learns the same idf.
      const auto& weightings = run.data.weightings;
      const auto tfidf = std::ranges::find(weightings, Weighting::Kind::tfidf, &Weighting::kind);
      if (tfidf != weightings.end()) write_idf(into / "idf.csv", tfidf->idf, run.data);
    }
    write_trace(into / "trace.csv", run.result.trace);
    write_file(into / "report.html", page);
    write_file(into / "run.json", json_text(full_record_of(run)));
  });
  return folder.files();
}

void help_save_run(const Run& run, FactorFormat format) {
  if (run.result.factors.empty()) return;
  write_factor({}, run.problem.transposed ? 'H' : 'G', run.result.factors, run.data, format);
}

}  // namespace onmf

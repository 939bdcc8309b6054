// A run as one JSON object: what --json prints and run.json holds.
#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <string>

#include "results/run.hpp"

namespace onmf {

using Json = nlohmann::ordered_json;

/// Raised when a saved run's files change so that an older host would misread them.
inline constexpr int result_format = 1;

std::string_view version();

/// The settings and the measures.
Json record_of(const Run& run);

/// The same, with how the data was prepared and what the factors hold, which takes a pass over
/// them.
Json full_record_of(const Run& run);

/// accuracy, nmi and ari, or null for each.
void add_scores(const std::optional<Scores>& scores, Json& record);

/// Indented, with a line end. Bytes that are not UTF-8, as in some file names, become U+FFFD.
std::string json_text(const Json& json);

/// Reads a run.json. A damaged one, or one of a newer format, is an InputError.
Json read_record(const std::filesystem::path& file);

/// The options that repeat the run in a run.json.
OptionList read_recorded_options(const std::filesystem::path& file);

}  // namespace onmf

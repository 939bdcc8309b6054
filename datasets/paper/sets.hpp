// The fifty matrices of each family in the study of Asadi and Povh, under one name.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "datasets/manifest.hpp"
#include "support/spec.hpp"

namespace onmf {

struct PaperSet {
  /// n, k and id, each of which narrows the set.
  static const std::vector<Parameter>& parameters();

  /// One SPEC for each matrix, the small ones first. Of the authors' files, those in the path.
  std::vector<std::string> members(std::string_view spec, const DataPath& path) const;

  /// For a member that is one of the authors' files.
  Manifest manifest(std::string_view member, const DataPath& path) const;

  std::string name;
  std::string summary;
  std::string family;  ///< Its generator's name.
  Orthogonal mode;
  std::string file_prefix;  ///< Empty if the matrices are generated.
};

inline constexpr const char* authors_repository = "https://github.com/Soodi1/ONMFdata";

const std::vector<PaperSet>& paper_sets();

/// The set that a SPEC names, or null.
const PaperSet* find_paper_set(std::string_view spec);

}  // namespace onmf

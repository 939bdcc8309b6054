// A comparison's results, beside the cells of the tables of Asadi and Povh.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compare/outcome.hpp"
#include "compare/table.hpp"

namespace onmf {

/// One family, size, share of the planted rank, solver and weight.
struct PublishedCell {
  std::string family;
  Index n = 0;
  Index percent = 0;
  std::string solver;
  std::optional<double> beta;
  std::optional<double> rse;  ///< One row is missing from the paper.
  double infeasibility = 0;   ///< Divided by the rank, as in the paper's tables.
};

const std::vector<PublishedCell>& published_cells();

/// Refuses a schedule in which no run belongs to a published cell.
void require_published_cells(const compare::Schedule& schedule);

struct BesidePublished {
  compare::Table summary;  ///< How many cells are within 0.02, for each family and size.
  compare::Table cells;
  std::string csv;  ///< The cells, with all their digits.
};

/// As in the paper, a cell is the mean over its runs. One whose runs all failed is a miss.
BesidePublished beside_published(const compare::Schedule& schedule,
                                 const compare::Outcomes& outcomes);

}  // namespace onmf

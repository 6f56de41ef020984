// The warnings of a table of survey estimates. Each kind is given once, with the rows that it concerns.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "core/progress.hpp"
#include "results/summary.hpp"

namespace sampling {

enum class Doubt {
  no_estimate,
  no_variance,
  no_df,
  zero_se,
  lost_replicates,
  extreme_proportion,
  open_quantile,
  no_deff,
  out_of_range,
  count,
};

class Doubts {
 public:
  void raise(Doubt doubt, size_t row) { rows_[static_cast<size_t>(doubt)].push_back(row); }

  // `prefix` goes before the names of rows.
  void report(const Table& table, std::string_view prefix, Warnings& warnings, Pulse& pulse) const;

 private:
  std::array<std::vector<size_t>, static_cast<size_t>(Doubt::count)> rows_;
};

}  // namespace sampling

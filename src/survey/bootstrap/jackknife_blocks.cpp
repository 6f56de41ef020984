#include "survey/bootstrap/jackknife_blocks.hpp"

#include <algorithm>
#include <cmath>

#include "numeric/series.hpp"
#include "numeric/sums.hpp"
#include "survey/select/equal.hpp"

namespace sampling {

JackknifeBlocks::JackknifeBlocks(const Members& strata, size_t most, uint64_t seed)
    : block_of_row_(strata.all().size(), kNever) {
  const size_t size = (block_of_row_.size() + most - 1) / most;
  Rng rng(seed, 0, Purpose::jackknife);
  for (size_t h = 0; h < strata.groups(); ++h) {
    std::vector<Index> rows(strata[h].begin(), strata[h].end());
    if (rows.size() < 2) continue;
    if (size > 1) shuffle(rng, std::span(rows));
    // Fewer blocks than this would hide the skewness.
    const size_t blocks = std::max(rows.size() / size, std::min<size_t>(rows.size(), 20));
    for (size_t i = 0; i < rows.size(); ++i) block_of_row_[rows[i]] = static_cast<Index>(count() + i % blocks);
    first_blocks_.push_back(count() + blocks);
  }
}

std::span<const int64_t> JackknifeBlocks::without(size_t block, std::span<int64_t> rows) const {
  size_t kept = 0;
  for (size_t row = 0; row < block_of_row_.size(); ++row) {
    if (block_of_row_[row] != block) rows[kept++] = static_cast<int64_t>(row);
  }
  return rows.first(kept);
}

double JackknifeBlocks::acceleration(std::span<const double> values) const {
  if (!all_finite(values)) return kNaN;
  if (is_constant(values)) return 0;
  std::vector<double> scaled(values.begin(), values.end());
  standardise(scaled);
  double squares = 0;
  double cubes = 0;
  for (size_t h = 0; h + 1 < first_blocks_.size(); ++h) {
    const auto stratum = std::span(scaled).subspan(first_blocks_[h], first_blocks_[h + 1] - first_blocks_[h]);
    const double mean = mean_of(stratum);
    for (const double value : stratum) {
      const double influence = (mean - value) * (1 - 1 / real(stratum.size()));
      squares += square(influence);
      cubes += square(influence) * influence;
    }
  }
  return squares > 0 ? cubes / (6 * squares * std::sqrt(squares)) : 0;
}

}  // namespace sampling

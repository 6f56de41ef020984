#include "survey/bootstrap/jackknife_blocks.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/paced.hpp"
#include "numeric/series.hpp"
#include "numeric/sums.hpp"
#include "survey/select/equal.hpp"

namespace sampling {

JackknifeBlocks::JackknifeBlocks(const Members& strata, size_t most, uint64_t seed, Pulse& pulse)
    : block_of_row_(paced_vector(strata.all().size(), pulse, kNever)) {
  if (block_of_row_.size() > most) {
    stack_panels(strata, (block_of_row_.size() + most - 1) / most, seed, pulse);
    return;
  }
  for (size_t h = 0; h < strata.groups(); ++h) {
    if (strata[h].size() > 1) place(strata[h], add_bundle(strata[h].size(), true), pulse);
  }
}

size_t JackknifeBlocks::add_bundle(size_t width, bool whole) {
  bundles_.push_back({count(), width, whole});
  return bundles_.back().first;
}

void JackknifeBlocks::place(std::span<const Index> panel, size_t first_block, Pulse& pulse) {
  for (const size_t i : Paced(panel.size(), pulse)) block_of_row_[panel[i]] = static_cast<Index>(first_block + i);
}

// A small stratum is one panel. A larger one is cut at random into panels of kWidth, and the last takes the rest.
void JackknifeBlocks::stack_panels(const Members& strata, size_t depth, uint64_t seed, Pulse& pulse) {
  constexpr size_t kWidth = 20;
  struct Open {
    size_t first_block = 0;
    size_t room = 0;
  };
  std::array<std::array<Open, 2 * kWidth>, 2> open;  // for pieces and for whole strata, by width
  Rng rng(seed, 0, Purpose::jackknife);
  std::vector<Index> rows;
  for (size_t h = 0; h < strata.groups(); ++h) {
    rows.assign(strata[h].begin(), strata[h].end());
    shuffle(rng, rows.size(), [&](size_t i, size_t j) {
      pulse();
      std::swap(rows[i], rows[j]);
    });
    const bool whole = rows.size() < 2 * kWidth;
    for (std::span<const Index> left = rows; left.size() > 1;) {
      const size_t width = left.size() < 2 * kWidth ? left.size() : kWidth;
      Open& bundle = open[whole ? 1 : 0][width];
      if (bundle.room == 0) bundle = {add_bundle(width, whole), depth};
      --bundle.room;
      place(left.first(width), bundle.first_block, pulse);
      left = left.subspan(width);
    }
  }
}

std::span<const int64_t> JackknifeBlocks::without(size_t block, std::span<int64_t> rows, Pulse& pulse) const {
  size_t kept = 0;
  for (const size_t row : Paced(block_of_row_.size(), pulse)) {
    if (block_of_row_[row] != block) rows[kept++] = static_cast<int64_t>(row);
  }
  return rows.first(kept);
}

double JackknifeBlocks::acceleration(std::vector<double> values, Pulse& pulse) const {
  if (!all_finite(values)) return kNaN;
  if (is_constant(values)) return 0;
  pulse(values.size());
  standardise(values);
  double squares = 0;
  double cubes = 0;
  for (const Bundle& bundle : bundles_) {
    const auto blocks = std::span(values).subspan(bundle.first, bundle.width);
    const double mean = mean_of(blocks);
    const double n = real(bundle.width);
    // Pieces of a stratum are centred on their own mean, and these factors restore what that takes from the moments.
    const double of_square = bundle.whole ? square(1 - 1 / n) : n / (n - 1);
    const double of_cube = of_square * (bundle.whole ? 1 - 1 / n : n / (n - 2));
    for (const size_t block : Paced(blocks.size(), pulse)) {
      const double influence = mean - blocks[block];
      squares += of_square * square(influence);
      cubes += of_cube * square(influence) * influence;
    }
  }
  return squares > 0 ? cubes / (6 * squares * std::sqrt(squares)) : 0;
}

}  // namespace sampling

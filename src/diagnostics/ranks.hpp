// Rank normalisation: replacing values by the normal quantiles of their ranks.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/progress.hpp"
#include "numeric/vector.hpp"

namespace sampling {

struct Ranked {
  double value;
  size_t index;
};

// The values with their indices, ascending. None may be NaN.
void sort_with_indices(std::span<const double> values, std::vector<Ranked>& sorted, Pulse& pulse);

enum class End { low, high };

// The `count` values at one end, with the outermost last. At the high end, the later of equal values is farther out.
std::vector<Ranked> outermost(std::span<const double> values, End end, size_t count, Pulse& pulse);

// The distances of sorted values from a finite centre, ascending. It is a merge, not a second sort.
void fold(std::span<const Ranked> sorted, double centre, std::vector<Ranked>& folded, Pulse& pulse);

// The quantiles of (rank - 3/8) / (size + 1/4), worked out once for all coordinates.
class NormalScores {
 public:
  NormalScores(size_t size, Pulse pulse);

  // Writes each value's score at its index. Ties share their average rank.
  void assign(std::span<const Ranked> sorted, std::span<double> out, Pulse& pulse) const;

 private:
  double score(double rank) const;

  Vector scores_;
};

}  // namespace sampling

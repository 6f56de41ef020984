// Rank normalisation: replacing values by the normal quantiles of their ranks.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace sampling {

struct Ranked {
  double value;
  size_t index;
};

// The values with their indices, ascending. None may be NaN.
void sort_with_indices(std::span<const double> values, std::vector<Ranked>& sorted);

// The distances of sorted values from a finite centre, ascending. It is a merge, not a second sort.
void fold(std::span<const Ranked> sorted, double centre, std::vector<Ranked>& folded);

// The quantiles of (rank - 3/8) / (size + 1/4), worked out once for all coordinates.
class NormalScores {
 public:
  explicit NormalScores(size_t size);

  // Writes each value's score at its index. Ties share their average rank.
  void assign(std::span<const Ranked> sorted, std::span<double> out) const;

 private:
  double score(double rank) const;

  std::vector<double> scores_;
};

}  // namespace sampling

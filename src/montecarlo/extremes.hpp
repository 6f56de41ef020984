// The highest and lowest values of an integrand, and what they say of its tails.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/archive.hpp"
#include "numeric/special.hpp"
#include "stream/comoments.hpp"

namespace sampling {

// What it keeps does not depend on the order of the values, or on how they were shared out.
class Extremes {
 public:
  // For the first `outputs` values of each point, and up to `points` points.
  Extremes(size_t outputs, uint64_t points);

  // `moments` are those of the rows.
  void add(std::span<const double> rows, const Comoments& moments);
  // Moves the other's values into this one.
  void take(Extremes& other);
  // For one whose values another has taken. It goes on ignoring any that those have made needless.
  void clear();
  // Saves the values, or adds those that were saved.
  void transfer(Archive& archive);

  // How far the `count` most extreme values lie beyond the next, in ascending order and in halves, which cannot
  // overflow. There are fewer if too few were kept.
  std::vector<double> half_excesses(size_t output, Tail tail, size_t count) const;

 private:
  // The lower tail is kept negated.
  struct Side {
    std::vector<double> values;
    double bar = -kInfinity;  // no value at or below it is needed
  };

  void offer(Side& side, double value) const;

  size_t kept_;
  std::vector<Side> sides_;  // the lower and the upper of each output
};

// The Pareto k of the heavier tail of an output if it plainly has no variance, and otherwise 0.
double shape_without_variance(const Extremes& extremes, const Comoments& points, size_t output);

// By how much a value that is as rare as one in all the points is expected to be passed, when it is.
double mean_excess(const Extremes& extremes, size_t output, Tail tail, double points);

}  // namespace sampling

// A target's log density on the caller's scale, from whichever callback it has.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/target.hpp"
#include "results/draws.hpp"

namespace sampling {

// One for each thread. A point that is rejected, or lies outside the bounds, gets -inf.
class Evaluator {
 public:
  // Fails if the target has no callback. The target must outlive the evaluator.
  explicit Evaluator(const Target& target);

  void operator()(std::span<const double> points, std::span<double> out);
  double operator()(double x);

  const Target& target() const { return target_; }
  uint64_t evaluations() const { return evaluations_; }
  uint64_t nan_count() const { return nan_count_; }

 private:
  double one(std::span<const double> x);
  double accept(int code, double value, std::span<const double> x);

  const Target& target_;
  std::vector<double> scratch_;  // a gradient, or the points of a batch
  std::vector<double> values_;
  uint64_t evaluations_ = 0;
  uint64_t nan_count_ = 0;
};

void warn_of_nans(uint64_t count, Warnings& warnings);

// Warns if draws of any weight lie within rounding of a bound, since those that fell on it have none. The bounds are
// keyed by the coordinates of the draws.
void warn_of_touching(const Bounds& bounds, Draws& draws);

}  // namespace sampling

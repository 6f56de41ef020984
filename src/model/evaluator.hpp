// A target's log density at points that no chain moves, singly or in batches.
#pragma once

#include <cstdint>
#include <span>

#include "model/target_density.hpp"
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
  uint64_t evaluations() const { return density_.calls.counts.evaluations; }
  uint64_t nan_count() const { return density_.calls.counts.not_a_number; }

  // For densities that are built on the target. Their calls are counted with these.
  TargetDensity& density() { return density_; }

 private:
  double one(std::span<const double> x);

  const Target& target_;
  TargetDensity density_;
  Batch batch_;
};

void warn_of_nans(uint64_t count, Warnings& warnings);

// Warns if draws of any weight lie within rounding of a bound, since those that fell on it have none. The bounds are
// keyed by the coordinates of the draws.
void warn_of_touching(const Bounds& bounds, Draws& draws);
void warn_of_touching(Subjects coordinates, Warnings& warnings);

}  // namespace sampling

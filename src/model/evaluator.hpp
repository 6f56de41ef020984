// A target's log density at points that no chain moves, singly or in batches.
#pragma once

#include <cstdint>
#include <span>

#include "core/pace.hpp"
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

  // From now on, calls are cut into pieces with a chance to report progress after each. The pace must outlive it.
  void keep(Pace& pace) { pace_ = &pace; }

  const Target& target() const { return target_; }
  uint64_t evaluations() const { return density_.calls.counts.evaluations; }
  uint64_t nan_count() const { return density_.calls.counts.not_a_number; }

  // For densities that are built on the target. Their calls are counted with these.
  TargetDensity& density() { return density_; }

 private:
  double one(std::span<const double> x);
  void several(std::span<const double> points, std::span<double> out);

  const Target& target_;
  TargetDensity density_;
  Batch batch_;
  Pace* pace_ = nullptr;
};

void warn_of_nans(uint64_t count, Warnings& warnings);

// Warns if draws of any weight lie within rounding of a bound, since those that fell on it were moved. The bounds are
// keyed by the coordinates of the draws.
void warn_of_touching(const Bounds& bounds, Draws& draws, Pulse pulse = {});
void warn_of_touching(Subjects coordinates, Warnings& warnings);

}  // namespace sampling

// Points that any kernel moves under the tempered density initial^(1 - beta) target^beta.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "distributions/distribution_density.hpp"
#include "mcmc/kernel.hpp"
#include "model/evaluator.hpp"

namespace sampling {

// What the particles of one call have in common.
struct Bridge {
  const Distribution& initial;
  View view;  // of the kernels that will move them
  ProgressCallback progress;
  std::vector<double> nudges = {};  // for the gradient of the initial distribution, once it is wanted
};

// A particle that is drawn where the target is zero has no weight for good, and never moves.
class Particles {
 public:
  // At beta = 0, from draws of the initial distribution, which are also left in `drawn`. Calls are counted in `target`.
  Particles(const Bridge& bridge, Evaluator& target, std::span<double> drawn, Rng& rng, Job& job);

  size_t count() const { return points_.size(); }
  bool is_alive(size_t i) const { return log_ratio(i) > -kInfinity; }

  // What the log weight gains for each unit of beta.
  double log_ratio(size_t i) const { return points_[i].log_likelihood; }

  double beta() const { return tempered_.beta; }
  void heat_to(double beta);

  // One step of each. Returns the mean acceptance.
  double step(Kernel& kernel, Rng& rng);

  void keep(std::span<const int64_t> indices);

  // Of those that are alive, on the kernel's scale.
  Matrix positions() const;
  // On the caller's scale. It lasts until the next call.
  std::span<const double> position(size_t i) { return density_.constrained(points_[i]); }

 private:
  double step_in_batches(SingleTrialKernel& kernel, Rng& rng);

  View view_;
  mutable Pulse pulse_;
  TargetDensity& target_;
  DistributionDensity initial_;
  Tempered tempered_;
  Density density_;
  Batch batch_;
  std::vector<Point> points_;
  std::vector<Point> candidates_;
  bool heated_ = false;  // since the points were evaluated
};

}  // namespace sampling

// What makes several walkers one method, such as replicas that swap or an ensemble.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "mcmc/walker.hpp"

namespace sampling {

using Walkers = std::span<const std::unique_ptr<Walker>>;

// One for each group. Threads, batches, stops and checkpoints are the driver's, so none of them shows here.
class Interaction {
 public:
  virtual ~Interaction() = default;

  // The draws of the group's chain are those of member 0.
  virtual size_t members() const = 0;
  // Members explore in order, so many at a time. A kernel may read the members that are not exploring beside it.
  virtual size_t side_by_side() const { return members(); }

  // The density of a member, built on its own view of the target. Null for the target itself.
  virtual std::unique_ptr<LogDensity> density_of(size_t /*member*/, LogDensity& /*target*/) { return nullptr; }
  virtual TunedKernel kernel_of(size_t /*member*/, const Recipe& recipe, size_t warmup) { return recipe.make(warmup); }

  // Once every member has taken a step. It may move their points, and add to what the iteration reports. If it fails it
  // must have changed nothing, and the group rewinds the generator.
  virtual void interact(Walkers walkers, Rng& rng, StepInfo& report) = 0;

  // After that, in warm-up: tunes what the members share. Each member's own tuner has seen its step already.
  virtual void adapt(Walkers /*walkers*/) noexcept {}

  virtual std::vector<Quantity> quantities() const { return {}; }
  virtual void persist(Archive& archive) = 0;
};

}  // namespace sampling

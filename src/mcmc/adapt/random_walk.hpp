// The warm-up of a Gaussian random walk. docs/methods.md gives the schedule.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include "mcmc/axes.hpp"
#include "mcmc/kernel.hpp"

namespace sampling {

// For a normal target the best step is this over sqrt(dim) times its scale, and is accepted 44% of the time in one
// coordinate and 23.4% in many (Gelman, Roberts and Gilks 1996).
inline constexpr double kBestWalkStep = 2.38;
inline double best_walk_acceptance(size_t dim) { return 0.234 + 0.206 / real(dim); }

size_t default_walk_warmup(size_t dim, bool dense);
// The shortest that learns correlations, or else a scale for each coordinate.
size_t least_walk_warmup(size_t dim, bool dense);

// What a walk shares with its tuner.
struct Walk {
  Axes axes;
  size_t only_axis = SIZE_MAX;  // the next step is along this one, if there is such an axis
  double log_ratio = 0;         // of the last step
};

// The walk must outlive the tuner.
std::unique_ptr<Tuner> random_walk_warmup(size_t length, bool dense, double target_acceptance, Walk& walk);

}  // namespace sampling

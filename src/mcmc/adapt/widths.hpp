// The warm-up of a slice sampler. docs/methods.md gives the schedule.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "mcmc/axes.hpp"
#include "mcmc/kernel.hpp"

namespace sampling {

// For a normal target, stepping out is cheapest at a width of about this many standard deviations.
inline constexpr double kWidthInSds = 4;

size_t least_warmup_for_directions();

// What a slice sampler shares with its tuner.
struct Sweep {
  Axes axes;
  bool tuning = false;             // the next sweep must follow the axes
  std::vector<double> moves = {};  // of the last one, in widths along each axis
};

// The sweep must outlive the tuner.
std::unique_ptr<Tuner> slice_warmup(size_t length, bool learn_directions, Sweep& sweep);

}  // namespace sampling

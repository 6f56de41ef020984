// Finding where a density of one coordinate has its mass.
#pragma once

#include <span>
#include <vector>

#include "model/evaluator.hpp"

namespace sampling {

struct Height {
  double x;
  double log_density;
};

struct Landscape {
  std::vector<Height> modes;  // ascending; those of negligible height are left out
  std::vector<Height> scan;   // every point that was tried, ascending
  double top;                 // the highest log density
};

// The bounds of a target that must have one coordinate.
Interval support_of(const Target& target);

// Looks at geometrically spaced distances from 0, the bounds and each center, and climbs every hill that shows.
Landscape survey_modes(Evaluator& density, std::span<const double> centers);

// Golden section search from a peak that is higher than its neighbours, until they are nearly as high.
Height climb(Evaluator& density, Height left, Height peak, Height right);

// How far from a mode, towards `limit` and at most half way, the log density has fallen by about 1. It has the sign of
// that direction.
double half_width(Evaluator& density, Height mode, double limit);

}  // namespace sampling

// Finding where a density of one coordinate has its mass.
#pragma once

#include <span>
#include <vector>

#include "distributions/inversion/curve.hpp"

namespace sampling {

struct Landscape {
  std::vector<Height> modes;  // ascending; those of negligible height are left out
  std::vector<Height> scan;   // the points that were tried, ascending
  double top = -kInfinity;    // the highest log density
  size_t hills = 0;           // that are not negligible; after a finer scan, more than are listed as modes
};

// Looks at geometrically spaced distances from 0, the bounds and each center, and climbs every hill that shows.
Landscape first_scan(Curve density, std::span<const double> centers);

// Looks at more points, which are ascending and within the bounds. A fine scan may show a great many hills, so only a
// new highest one becomes a mode.
void add_to_scan(Curve density, std::span<const double> points, Landscape& land);

// Fails if the density was zero everywhere.
void require_mass(const Landscape& land);

// A first scan that must find a mode.
Landscape survey_modes(Curve density, std::span<const double> centers);

// Golden section search from a peak that is higher than its neighbours, until they are nearly as high.
Height climb(Curve density, Height left, Height peak, Height right);

// How far from a mode, towards `limit` and at most half way, the log density has fallen by about 1. It has the sign of
// that direction.
double half_width(Curve density, Height mode, double limit);

}  // namespace sampling

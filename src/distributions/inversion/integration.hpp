// The CDF of a density of one coordinate, by adaptive quadrature.
#pragma once

#include <vector>

#include "distributions/inversion/modes.hpp"
#include "distributions/inversion/panel.hpp"

namespace sampling {

// A part of the error that more panels would not reduce, relative to the total, and where most of it arises.
struct Obstacle {
  double error = 0;
  double x = 0;
};

struct Integral {
  std::vector<Panel> panels;  // ascending and adjacent
  double log_unit;            // of their masses
  double total;
  double error;  // relative to the total, with the obstacles and the tails beyond the panels
  // Of the heavier infinite tail: the mass of an interval over that of one half as far out. 0 if there is none.
  double tail_ratio;
  Obstacle doubles;    // mass between neighbouring doubles, or beyond the last
  Obstacle roughness;  // what was left when the panels ran out
  bool is_rough;       // whether it met a jump, a kink or a pole inside a panel
};

// Brings the relative error, apart from the obstacles, within a share of `u_error`. If it is `thorough`, the panels
// must also agree with every height that they or the scan have seen.
Integral integrate_density(Curve density, const Landscape& land, double u_error, bool thorough);

}  // namespace sampling

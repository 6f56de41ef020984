// Where to cut a panel that does not follow the density.
#pragma once

#include <optional>
#include <span>

#include "distributions/inversion/panel.hpp"

namespace sampling {

// The two sides of a jump in the panel, if bisection finds one. That takes one evaluation for each halving, where
// splitting the panel takes dozens.
std::optional<Interval> jump_in(const Panel& panel, Curve density);

// Of the ascending heights, the one inside the panel whose disagreement with it could stand for the most mass, if that
// is more than `allowed`.
std::optional<double> dissent_from(const Panel& panel, std::span<const Height> heights, double log_unit,
                                   double allowed);

}  // namespace sampling

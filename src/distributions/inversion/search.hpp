// The search for mass that a first scan can miss: narrow islands, spikes and gaps.
#pragma once

#include <optional>
#include <span>

#include "distributions/inversion/integration.hpp"

namespace sampling {

// Integrates the density, and does so again after each finer scan that the result calls for. A density that is smooth
// and positive on an unbounded support gets none. `points` sets the size of those scans instead.
Integral search_and_integrate(Curve density, std::span<const double> centers, std::optional<size_t> points,
                              double u_error);

}  // namespace sampling

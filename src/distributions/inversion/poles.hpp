// The mass that lies nearer to a pole than any double does.
#pragma once

#include <optional>
#include <span>

#include "distributions/inversion/panel.hpp"

namespace sampling {

// If the density rises towards `pole` as a power of the distance, on either side, this is the mass that the ascending
// panels lack there. It may be negative, and it is infinite if the power has no integral.
std::optional<double> mass_lost_at(double pole, Curve density, double log_unit, std::span<const Panel> panels);

// The place in or beside a panel where the density is highest, if the panel is narrow enough to hold a pole.
std::optional<double> summit_of(const Panel& panel, Curve density);

}  // namespace sampling

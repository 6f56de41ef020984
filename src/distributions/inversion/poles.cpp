#include "distributions/inversion/poles.hpp"

#include <algorithm>
#include <cmath>

namespace sampling {
namespace {

double mass_between(std::span<const Panel> panels, double low, double high) {
  double mass = 0;
  auto panel = std::ranges::partition_point(panels, [low](const Panel& each) { return each.high <= low; });
  for (; panel != panels.end() && panel->low < high; ++panel)
    mass += panel->mass_up_to(std::min(high, panel->high)) - panel->mass_up_to(std::max(low, panel->low));
  return mass;
}

}  // namespace

// The power is read some thousands of doubles away, where rounding no longer shows, and must be the same nearer in.
std::optional<double> mass_lost_at(double pole, Curve density, double log_unit, std::span<const Panel> panels) {
  constexpr double kStride = 16;
  const double reach = 4096 * spacing_at(pole);
  std::optional<double> lost;
  for (const double offset : {-reach, reach}) {
    const double near = density(pole + offset / kStride);
    const double middle = density(pole + offset);
    const double power = (middle - density(pole + offset * kStride)) / std::log(kStride);
    if (!(power > 0.05 && std::abs((near - middle) / std::log(kStride) / power - 1) < 0.1)) continue;
    if (power > 0.999) return kInfinity;
    const double expected = std::exp(middle - log_unit + std::log(reach)) / (1 - power);
    const double found = mass_between(panels, pole + std::min(offset, 0.0), pole + std::max(offset, 0.0));
    lost = lost.value_or(0) + expected - found;
  }
  return lost;
}

std::optional<double> summit_of(const Panel& panel, Curve density) {
  const double spacing = spacing_at(panel.low);
  if (panel.high - panel.low > 128 * spacing) return std::nullopt;
  Height best{panel.low, -kInfinity};
  for (double x = panel.low - 8 * spacing; x <= panel.high + 8 * spacing; x += std::max(spacing, spacing_at(x))) {
    if (const double value = density(x); value > best.log_density) best = {x, value};
  }
  return best.x;
}

}  // namespace sampling

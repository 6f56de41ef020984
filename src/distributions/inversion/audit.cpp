#include "distributions/inversion/audit.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace sampling {

std::optional<Interval> jump_in(const Panel& panel, Curve density) {
  std::array<Height, 2> ends{{{panel.low, density(panel.low)}, {panel.high, density(panel.high)}}};
  const double unit = std::max(ends[0].log_density, ends[1].log_density);
  const auto change = [unit](Height a, Height b) {
    return std::abs(std::exp(a.log_density - unit) - std::exp(b.log_density - unit));
  };
  const double whole = change(ends[0], ends[1]);
  for (int halving = 0; halving < 60; ++halving) {
    const double x = std::midpoint(ends[0].x, ends[1].x);
    if (x == ends[0].x || x == ends[1].x) break;
    const Height middle{x, density(x)};
    ends[change(ends[0], middle) > change(middle, ends[1]) ? 1 : 0] = middle;
    // The change dwindles where the density is continuous, and swells at a pole.
    const double left = change(ends[0], ends[1]);
    if (!(left > whole / 256 && left < 256)) return std::nullopt;
  }
  return Interval{ends[0].x, ends[1].x};
}

std::optional<double> dissent_from(const Panel& panel, std::span<const Height> heights, double log_unit,
                                   double allowed) {
  const double width = panel.high - panel.low;
  const double log_scale = std::log(width / 2) - log_unit;
  std::optional<double> worst;
  for (auto at = std::ranges::upper_bound(heights, panel.low, {}, &Height::x);
       at != heights.end() && at->x < panel.high; ++at) {
    if (panel.mass == 0 && at->log_density + log_scale < -745) continue;
    const double from = at == heights.begin() ? panel.low : std::max(panel.low, at[-1].x);
    const double to = at + 1 == heights.end() ? panel.high : std::min(panel.high, at[1].x);
    const double mass =
        std::abs(std::exp(at->log_density + log_scale) - panel.scaled_height(at->x)) * ((to - from) / width);
    if (!(mass > allowed)) continue;
    allowed = mass;
    worst = at->x;
  }
  return worst;
}

}  // namespace sampling

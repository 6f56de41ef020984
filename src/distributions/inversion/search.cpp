#include "distributions/inversion/search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "distributions/inversion/modes.hpp"

namespace sampling {
namespace {

// The more a density looks like one made of separate parts, the more points a scan has.
constexpr size_t kLightScan = size_t{1} << 15;
constexpr size_t kFullScan = size_t{1} << 18;
constexpr size_t kDeepScan = size_t{1} << 20;
constexpr int kMostScans = 4;

// Where the mass that is known so far lies.
struct Extent {
  Interval hull{-0.5, 0.5};
  double narrowest = 1;  // of the stretches between zeros

  double width() const { return hull.high - hull.low; }
};

Extent extent_of(const Integral& integral) {
  constexpr double kLeftOut = 1e-3;
  Extent extent{{}, kInfinity};
  double below = 0;
  double stretch = 0;
  double mass = 0;
  for (const Panel& panel : integral.panels) {
    if (below <= kLeftOut * integral.total) extent.hull.low = panel.low;
    if (below < (1 - kLeftOut) * integral.total) extent.hull.high = panel.high;
    below += panel.mass;
    if (panel.mass > 0) {
      stretch += panel.high - panel.low;
      mass += panel.mass;
    }
    if (panel.mass > 0 && &panel != &integral.panels.back()) continue;
    if (mass > kLeftOut * integral.total) extent.narrowest = std::min(extent.narrowest, stretch);
    stretch = mass = 0;
  }
  return extent;
}

size_t scan_size_for(const Landscape& land, const Integral& integral, Interval support) {
  if (integral.is_rough) return land.hills > 1 ? kDeepScan : kFullScan;
  if (land.hills > 2) return kFullScan;
  // A floor such as -1e300 shows as a level end.
  const auto& scan = land.scan;
  const bool has_zeros =
      std::ranges::any_of(scan, [](Height at) { return at.log_density == -kInfinity; }) ||
      (scan.size() > 1 && std::isinf(support.low) && scan[0].log_density == scan[1].log_density) ||
      (scan.size() > 1 && std::isinf(support.high) && scan.back().log_density == scan[scan.size() - 2].log_density);
  return has_zeros || std::isfinite(support.high - support.low) ? kLightScan : 0;
}

// Between two bounds these cover the support. Otherwise they are close enough to hit any island like those known.
void add_even_points(std::vector<double>& points, size_t count, double phase, const Extent& extent, Interval support) {
  Interval range = support;
  if (!std::isfinite(support.high - support.low)) {
    const double step = std::min(0.9 * extent.narrowest, extent.width() / 8);
    const double reach = std::max(step * real(count) / 2, extent.width());
    const double centre = std::midpoint(extent.hull.low, extent.hull.high);
    range = {std::max(support.low, centre - reach), std::min(support.high, centre + reach)};
  }
  const double step = (range.high - range.low) / real(count);
  for (size_t i = 0; i < count; ++i) points.push_back(range.low + step * (real(i) + phase));
}

// Their spacing grows with the distance from the mass, out to a million times its width or to the bounds.
void add_spreading_points(std::vector<double>& points, size_t count, double phase, const Extent& extent,
                          Interval support) {
  const double centre = std::midpoint(extent.hull.low, extent.hull.high);
  const double unit = extent.width() / 2;
  const double leftwards = std::log1p(std::min((centre - support.low) / unit, 2e6));
  const double rightwards = std::log1p(std::min((support.high - centre) / unit, 2e6));
  const double step = (leftwards + rightwards) / real(count);
  for (size_t i = 0; i < count; ++i) {
    const double t = step * (real(i) + phase) - leftwards;
    points.push_back(centre + std::copysign(unit * (std::exp(std::abs(t)) - 1), t));
  }
}

// The bins of a histogram tend to begin at round numbers, however narrow and remote they are. These points lie just
// above the numbers of two or three digits from 1e-6 to 1e15 in size.
void add_round_points(std::vector<double>& points, size_t count) {
  const int least = count >= kFullScan ? 100 : 10;
  std::vector<double> sizes;
  for (int power = -6; power < 15; ++power) {
    const double unit = std::pow(10, power) / least;
    for (int digits = least; digits < 10 * least; ++digits) sizes.push_back(digits * unit);
  }
  constexpr double kNudge = 0x1p-40;
  for (size_t i = sizes.size(); i-- > 0;) points.push_back(-sizes[i] * (1 - kNudge));
  for (const double size : sizes) points.push_back(size * (1 + kNudge));
}

// Ascending. Each round's points fall between those of the rounds before it.
std::vector<double> fine_points(size_t count, int round, const Extent& extent, Interval support) {
  const double phase = std::fmod(0.6180339887498949 * (round + 1), 1);
  std::vector<double> points;
  const auto merge_in = [&](const auto& add) {
    const ptrdiff_t before = std::ssize(points);
    add();
    const auto outside = [&](double x) { return !support.contains(x); };
    points.erase(std::remove_if(points.begin() + before, points.end(), outside), points.end());
    std::inplace_merge(points.begin(), points.begin() + before, points.end());
  };
  if (count >= kLightScan) merge_in([&] { add_round_points(points, count); });
  merge_in([&] { add_even_points(points, count / 2, phase, extent, support); });
  merge_in([&] { add_spreading_points(points, count - count / 2, phase, extent, support); });
  return points;
}

}  // namespace

Integral search_and_integrate(Curve density, std::span<const double> centers, std::optional<size_t> points,
                              double u_error) {
  const Interval support = density.support();
  Landscape land = first_scan(density, centers);
  int rounds = 0;
  if (land.modes.empty() && points != 0) {
    const double origin = std::clamp(0.0, support.low, support.high);
    const Extent guess{{origin - 0.5, origin + 0.5}};
    add_to_scan(density, fine_points(points.value_or(kFullScan), rounds++, guess, support), land);
  }
  require_mass(land);
  Integral integral = integrate_density(density, land, u_error, rounds > 0);
  size_t searched = 0;
  Extent before;
  for (; rounds < kMostScans; ++rounds) {
    const size_t size = std::max(searched, points.value_or(scan_size_for(land, integral, support)));
    const Extent extent = extent_of(integral);
    // A remote or narrow find shows that the last scan was laid out for the wrong scale.
    const bool surprised = extent.width() > 4 * before.width() || extent.narrowest < before.narrowest / 4;
    if (size == 0 || (size == searched && !surprised)) break;
    add_to_scan(density, fine_points(size, rounds, extent, support), land);
    integral = integrate_density(density, land, u_error, true);
    searched = size;
    before = extent;
  }
  return integral;
}

}  // namespace sampling

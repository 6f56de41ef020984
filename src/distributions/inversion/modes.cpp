#include "distributions/inversion/modes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "core/error.hpp"

namespace sampling {
namespace {

constexpr size_t kMostCenters = 1000;

// A dip shallower than this is rounding, not a valley between two modes.
constexpr double kLeastDip = 1e-3;
// So far below the top that no width that the scan covers could make up for it.
constexpr double kNegligibleDepth = 120;

// Ascending. Eight to an octave at everyday distances, and fewer beyond.
constexpr size_t kDistances = 400;
const std::array<double, 2 * kDistances>& scan_offsets() {
  static const auto offsets = [] {
    std::array<double, 2 * kDistances> table{};
    int eighths = -8 * 64;
    for (size_t i = 0; i < kDistances; ++i, eighths += std::abs(eighths + 1) < 8 * 12 ? 1 : 4) {
      table[kDistances - 1 - i] = -(table[kDistances + i] = std::exp2(eighths / 8.0));
    }
    return table;
  }();
  return offsets;
}

std::vector<double> scan_points(Interval support, std::span<const double> centers) {
  std::set<double> origins(centers.begin(), centers.end());
  std::vector<double> points(origins.begin(), origins.end());
  const auto merge_in = [&points](size_t count, const auto& point_at) {
    const ptrdiff_t before = std::ssize(points);
    for (size_t i = 0; i < count; ++i) points.push_back(point_at(i));
    std::inplace_merge(points.begin(), points.begin() + before, points.end());
  };
  origins.insert({0, support.low, support.high});
  const auto& offsets = scan_offsets();
  for (const double origin : origins) {
    if (std::isfinite(origin)) merge_in(offsets.size(), [&](size_t i) { return origin + offsets[i]; });
  }
  if (std::isfinite(support.high - support.low))
    merge_in(256, [&](size_t i) { return std::lerp(support.low, support.high, (real(i) + 0.5) / 256); });
  std::erase_if(points, [&](double x) { return !support.contains(x); });
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

std::vector<Height> hills_of(Evaluator& density, std::span<const Height> scan) {
  std::vector<Height> hills;
  const auto add = [&](size_t i) {
    hills.push_back(i > 0 && i + 1 < scan.size() ? climb(density, scan[i - 1], scan[i], scan[i + 1]) : scan[i]);
  };
  bool rising = true;
  size_t extreme = 0;  // the highest point of this rise, or the lowest of this fall
  for (size_t i = 1; i < scan.size(); ++i) {
    const double change = scan[i].log_density - scan[extreme].log_density;
    const double dip = kLeastDip + 1e-12 * std::min(std::abs(scan[i].log_density), std::abs(scan[extreme].log_density));
    if (rising ? change < -dip : change > dip) {
      if (rising) add(extreme);
      rising = !rising;
      extreme = i;
    } else if (rising ? change > 0 : change < 0) {
      extreme = i;
    }
  }
  if (rising && !scan.empty() && scan[extreme].log_density > -kInfinity) add(extreme);
  return hills;
}

}  // namespace

Height climb(Evaluator& density, Height left, Height peak, Height right) {
  for (int round = 0; round < 100 && peak.log_density - std::min(left.log_density, right.log_density) > 0.1; ++round) {
    const bool rightwards = right.x - peak.x > peak.x - left.x;
    const double x = std::lerp(peak.x, rightwards ? right.x : left.x, 0.382);
    if (x == peak.x) break;
    const Height trial{x, density(x)};
    if (trial.log_density > peak.log_density) {
      (rightwards ? left : right) = peak;
      peak = trial;
    } else {
      (rightwards ? right : left) = trial;
    }
  }
  return peak;
}

Interval support_of(const Target& target) {
  if (target.dim != 1)
    fail(SAMPLING_INVALID_ARGUMENT, "The target has ", target.dim, " coordinates, and this method takes one.");
  return target.bounds_of(0);
}

Landscape survey_modes(Evaluator& density, std::span<const double> centers) {
  const Interval support = support_of(density.target());
  within_limit(centers.size(), kMostCenters, "The length of the option \"center\"");
  for (const double center : centers) {
    if (!(center >= support.low && center <= support.high))
      refuse_option("center", "has ", center, ", which is outside the bounds.");
  }
  const std::vector<double> points = scan_points(support, centers);
  std::vector<double> values(points.size());
  density(points, values);
  std::vector<Height> scan(points.size());
  for (size_t i = 0; i < scan.size(); ++i) scan[i] = {points[i], values[i]};

  Landscape land{hills_of(density, scan), scan, -kInfinity};
  if (land.modes.empty()) {
    fail(SAMPLING_BAD_DENSITY, "The density is zero or NaN at all ", scan.size(),
         " points tried. Set the option \"center\" to a place where it is not, or give a log density.");
  }
  for (const Height mode : land.modes) land.top = std::max(land.top, mode.log_density);
  std::erase_if(land.modes, [&](Height mode) { return mode.log_density < land.top - kNegligibleDepth; });
  return land;
}

double half_width(Evaluator& density, Height mode, double limit) {
  const double most = std::min(std::abs(limit / 2 - mode.x / 2), 1e300);
  const auto fallen = [&](double width) {
    return density(mode.x + std::copysign(width, limit - mode.x)) < mode.log_density - 1;
  };
  double width = std::min(1.0, most);
  while (width > 0 && width * 4 <= most && !fallen(width * 4) && !fallen(width)) width *= 4;
  const double least = std::max(4 * kEpsilon * std::abs(mode.x), 1e-300);
  while (width > least && fallen(width)) width /= 4;
  return std::copysign(std::max(width, std::min(least, most)), limit - mode.x);
}

}  // namespace sampling

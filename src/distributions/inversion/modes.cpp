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

std::vector<Height> hills_of(Curve density, std::span<const Height> scan) {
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

void drop_negligible(std::vector<Height>& hills, double top) {
  std::erase_if(hills, [top](Height hill) { return hill.log_density < top - kNegligibleDepth; });
}

// Those from `first_new` on are ascending too.
void merge_heights(std::vector<Height>& scan, size_t first_new) {
  std::ranges::inplace_merge(scan, scan.begin() + static_cast<ptrdiff_t>(first_new), {}, &Height::x);
  scan.erase(std::ranges::unique(scan, {}, &Height::x).begin(), scan.end());
}

// Adds the points to the scan, and returns the hills of the whole.
std::vector<Height> look_at(Curve density, std::span<const double> points, Landscape& land) {
  std::vector<double> values(points.size());
  density(points, values);
  const size_t known = land.scan.size();
  land.scan.reserve(known + points.size() + 64);
  land.scan.resize(known + points.size());
  for (size_t i = 0; i < points.size(); ++i) land.scan[known + i] = {points[i], values[i]};
  if (known > 0) merge_heights(land.scan, known);

  std::vector<Height> hills = hills_of(density, land.scan);
  std::ranges::sort(hills, {}, &Height::x);
  for (const Height hill : hills) land.top = std::max(land.top, hill.log_density);
  drop_negligible(hills, land.top);
  land.hills = hills.size();
  return hills;
}

}  // namespace

Height climb(Curve density, Height left, Height peak, Height right) {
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

Landscape first_scan(Curve density, std::span<const double> centers) {
  const Interval support = density.support();
  within_limit(centers.size(), kMostCenters, "The length of the option \"center\"");
  for (const double center : centers) {
    if (!(center >= support.low && center <= support.high))
      refuse_option("center", "has ", center, ", which is outside the bounds.");
  }
  Landscape land;
  land.modes = look_at(density, scan_points(support, centers), land);
  return land;
}

void add_to_scan(Curve density, std::span<const double> points, Landscape& land) {
  const double known_top = land.top;
  const std::vector<Height> hills = look_at(density, points, land);
  // The top of a hill can be all that shows of it.
  const size_t known = land.scan.size();
  land.scan.insert(land.scan.end(), hills.begin(), hills.end());
  merge_heights(land.scan, known);
  if (land.top > known_top + 1) {
    const Height highest = std::ranges::max(hills, {}, &Height::log_density);
    land.modes.insert(std::ranges::upper_bound(land.modes, highest.x, {}, &Height::x), highest);
  }
  drop_negligible(land.modes, land.top);
}

void require_mass(const Landscape& land) {
  if (!land.modes.empty()) return;
  fail(SAMPLING_BAD_DENSITY, "The density is zero or NaN at all ", land.scan.size(),
       " points tried. Set the option \"center\" to a place where it is not, or give a log density.");
}

Landscape survey_modes(Curve density, std::span<const double> centers) {
  Landscape land = first_scan(density, centers);
  require_mass(land);
  return land;
}

double half_width(Curve density, Height mode, double limit) {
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

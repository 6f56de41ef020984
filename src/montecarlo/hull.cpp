#include "montecarlo/hull.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/error.hpp"

namespace sampling {
namespace {

constexpr size_t kMostPoints = 1000;

[[noreturn]] void refuse(double x) {
  fail(SAMPLING_BAD_DENSITY, "The density is not log-concave near ", significant(x, 10),
       ". Use sampling_distribution_from_target.");
}

}  // namespace

void require_concave(Height left, Height middle, Height right) {
  const double chord = std::lerp(left.log_density, right.log_density, (middle.x - left.x) / (right.x - left.x));
  const double rounding = 1e-9 + 1e-13 * (std::abs(left.log_density) + std::abs(right.log_density));
  if (middle.log_density < chord - rounding) refuse(middle.x);
}

void Hull::add(Height point) {
  const auto at = static_cast<size_t>(
      std::partition_point(points_.begin(), points_.end(), [&](Height each) { return each.x < point.x; }) -
      points_.begin());
  if (at < points_.size() && points_[at].x == point.x) return;
  if (point.log_density == -kInfinity) {
    if (at > 0 && at < points_.size()) refuse(point.x);
    support_ = at == 0 ? Interval{std::max(support_.low, point.x), support_.high}
                       : Interval{support_.low, std::min(support_.high, point.x)};
    segments_.clear();
    return;
  }
  const auto added = points_.insert(points_.begin() + static_cast<ptrdiff_t>(at), point);
  for (size_t i = std::max<size_t>(at, 2) - 1; i <= at + 1 && i + 1 < points_.size(); ++i)
    require_concave(points_[i - 1], points_[i], points_[i + 1]);
  // A chord much shorter than its neighbour would be mostly rounding error when it is extended over that.
  const auto crowds = [&](size_t near, size_t far) {
    return std::abs(points_[near].x - point.x) < 1e-4 * std::abs(points_[far].x - point.x);
  };
  const bool crowded =
      points_.size() > 3 && at > 0 && at + 1 < points_.size() && (crowds(at - 1, at + 1) || crowds(at + 1, at - 1));
  if (crowded || points_.size() > kMostPoints) {
    points_.erase(added);
  } else {
    segments_.clear();
  }
}

double Hull::slope(size_t chord) const {
  return (points_[chord + 1].log_density - points_[chord].log_density) / (points_[chord + 1].x - points_[chord].x);
}

// From the nearer of its two points, which is the more precise.
double Hull::line(size_t chord, double x) const {
  const Height anchor = points_[x < std::midpoint(points_[chord].x, points_[chord + 1].x) ? chord : chord + 1];
  return anchor.log_density + slope(chord) * (x - anchor.x);
}

void Hull::add_segment(size_t chord, double low, double high, size_t gap) {
  if (!(low < high)) return;
  const double from = slope(chord) > 0 ? high : low;
  segments_.push_back({from, slope(chord) > 0 ? low : high, line(chord, from), std::abs(slope(chord)), gap});
}

void Hull::build() {
  const size_t chords = points_.size() - 1;
  add_segment(0, support_.low, points_.front().x, 0);
  for (size_t i = 0; i < chords; ++i) {
    const double low = points_[i].x;
    const double high = points_[i + 1].x;
    double crossing = i == 0 ? low : high;
    if (i > 0 && i + 1 < chords) {
      const double share = (slope(i) - slope(i + 1)) / (slope(i - 1) - slope(i + 1));
      crossing = std::lerp(low, high, std::isnan(share) ? 0.5 : std::clamp(share, 0.0, 1.0));
    }
    if (i > 0) add_segment(i - 1, low, crossing, i + 1);
    if (i + 1 < chords) add_segment(i + 1, crossing, high, i + 1);
  }
  add_segment(chords - 1, points_.back().x, support_.high, points_.size());

  double top = -kInfinity;
  for (const Segment& segment : segments_) top = std::max(top, segment.top);
  double total = 0;
  for (Segment& segment : segments_) {
    const double width = std::abs(segment.to - segment.from);
    total +=
        std::exp(segment.top - top) * (segment.rate > 0 ? -std::expm1(-segment.rate * width) / segment.rate : width);
    segment.cumulative = total;
  }
  if (!(total > 0 && std::isfinite(total)))
    fail(SAMPLING_BAD_DENSITY, "The density looks improper: it does not fall off at both ends.");
}

Hull::Proposal Hull::propose(Rng& rng) {
  if (segments_.empty()) build();
  const double chosen = rng.uniform() * segments_.back().cumulative;
  const Segment& segment = *std::partition_point(segments_.begin(), segments_.end() - 1,
                                                 [&](const Segment& each) { return each.cumulative < chosen; });
  const double width = std::abs(segment.to - segment.from);
  const double u = rng.uniform();
  const double distance =
      segment.rate > 0 ? -std::log1p(u * std::expm1(-segment.rate * width)) / segment.rate : u * width;
  const double x = segment.from + std::copysign(distance, segment.to - segment.from);
  const double upper = segment.top - segment.rate * distance;
  if (segment.gap > 0 && segment.gap < points_.size()) {
    return {x, upper, line(segment.gap - 1, x), std::midpoint(points_[segment.gap - 1].x, points_[segment.gap].x)};
  }
  const double bound = segment.gap == 0 ? support_.low : support_.high;
  return {x, upper, -kInfinity,
          std::isfinite(bound) ? std::midpoint(bound, (segment.gap == 0 ? points_.front() : points_.back()).x) : x};
}

}  // namespace sampling

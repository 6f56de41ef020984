// The normal cut to an interval, however narrow or far out. All is measured from the point of the interval nearest the
// mean, in sds, where the density is taken as 1; so nothing underflows or cancels.
#include <array>
#include <cmath>
#include <numbers>

#include "core/real.hpp"
#include "distributions/families/family.hpp"
#include "model/bounds.hpp"
#include "numeric/exponentiate.hpp"
#include "numeric/quadrature.hpp"
#include "numeric/roots.hpp"

namespace sampling {
namespace {

// The normal's upper tail over its density, at z >= 0.
double mills_ratio(double z) {
  if (z < 20) return std::erfc(z / std::numbers::sqrt2) * std::exp(z * z / 2) * std::sqrt(std::numbers::pi / 2);
  double rest = z;  // Laplace's continued fraction
  for (int k = 12; k > 0; --k) rest = z + k / rest;
  return 1 / rest;
}

// How far the log density falls over a distance t from z, away from the mean.
double fall(double z, double t) { return t * (z + t / 2); }

// The integral of exp(-fall) over a width from z >= 0.
double mass_from(double z, double width) {
  if (width == 0) return 0;
  if (fall(z, width) < 1) return integrate(0, width, [z](double t) { return std::exp(-fall(z, t)); });
  return mills_ratio(z) - std::exp(-fall(z, width)) * mills_ratio(z + width);
}

struct TruncatedNormal {
  explicit TruncatedNormal(Parameters parameters) {
    parameters.expect(parameters.all().size() == 4, "{mean, sd, low, high}");
    const double mean = parameters.finite("mean");
    sd = parameters.positive("sd");
    low = parameters.any("low");
    high = parameters.any("high");
    parameters.require(high > low, "above low");
    anchor = std::clamp(mean, low, high);
    distance = std::abs(anchor - mean) / sd;
    parameters.require(distance < 1e150 && (high - low) / sd > 1e-300,
                       "such that the interval is within 1e150 sds of the mean and over 1e-300 wide");
  }

  double offset(double x) const { return (x - anchor) / sd; }
  double placed(double t) const { return std::clamp(anchor + sd * t, low, high); }

  // Rejection from a normal, an exponential or a uniform (Robert 1995). Each way accepts at least 40% of its tries.
  void fill(Rng& rng, std::span<double> out) const {
    const double width = (high - low) / sd;
    const bool at_end = anchor == low || anchor == high;
    const double best =
        2 / (distance + std::sqrt(square(distance) + 4));  // the offset that the exponential fits exactly
    const double step = anchor == high ? -sd : sd;
    const Interval range = at_end ? Interval{0, width} : Interval{offset(low), offset(high)};
    fill_by_tries(out, [&](std::span<double> room) {
      const size_t count = at_end && (distance + best) * width > 1.2 ? try_exponentials(rng, room, best, width)
                           : !at_end && width > 2.5                  ? try_normals(rng, room, range)
                                                                     : try_uniforms(rng, room, range);
      const double origin = anchor;
      const Interval ends{low, high};
      for (double& t : room.first(count)) t = std::min(std::max(origin + step * t, ends.low), ends.high);
      return count;
    });
  }

  // These give offsets from the anchor. They count without a branch, which would be a coin toss.
  static size_t try_normals(Rng& rng, std::span<double> room, Interval range) {
    rng.fill_normal(room);
    size_t count = 0;
    for (const double t : room) {
      room[count] = t;
      count += size_t{t >= range.low} & size_t{t <= range.high};
    }
    return count;
  }

  size_t try_exponentials(Rng& rng, std::span<double> room, double best, double width) const {
    std::array<double, 2 * kBulkChunk> draws;
    rng.fill_exponential(std::span(draws).first(2 * room.size()), 1);
    const double mean = 1 / (distance + best);
    size_t count = 0;
    for (size_t i = 0; i < room.size(); ++i) {
      const double t = room[count] = mean * draws[2 * i];
      count += size_t{t <= width} & size_t{draws[2 * i + 1] > square(t - best) / 2};
    }
    return count;
  }

  size_t try_uniforms(Rng& rng, std::span<double> room, Interval range) const {
    std::array<double, 2 * kBulkChunk> draws;
    std::array<double, kBulkChunk> heights;
    rng.fill_uniform(std::span(draws).first(2 * room.size()));
    const double z = distance;
    for (size_t i = 0; i < room.size(); ++i) {
      room[i] = range.low + (range.high - range.low) * draws[2 * i];
      heights[i] = fall(z, room[i]);
    }
    exponentiate(std::span(heights).first(room.size()), -1);
    size_t count = 0;
    for (size_t i = 0; i < room.size(); ++i) {
      room[count] = room[i];
      count += size_t{draws[2 * i + 1] < heights[i]};
    }
    return count;
  }

  // Between two points of the interval.
  double mass(double from, double to) const {
    if (from < anchor && to > anchor) return mass(from, anchor) + mass(anchor, to);
    if (from == to) return 0;
    const double near = std::abs(offset(from >= anchor ? from : to));
    return std::exp(-fall(distance, near)) * mass_from(distance + near, (to - from) / sd);
  }

  double log_density(double x) const {
    return x >= low && x <= high ? -fall(distance, std::abs(offset(x))) - std::log(mass(low, high)) - std::log(sd)
                                 : -kInfinity;
  }

  double tail(Tail tail, double x) const {
    x = std::clamp(x, low, high);
    return std::min(1.0, (tail == Tail::lower ? mass(low, x) : mass(x, high)) / mass(low, high));
  }

  double quantile(double p) const {
    if (p == 0 || p == 1) return p == 0 ? low : high;
    const double whole = mass(low, high);
    const auto excess = [&](double x) { return p <= 0.5 ? mass(low, x) - p * whole : (1 - p) * whole - mass(x, high); };
    return first_root(excess, low, high, placed(anchor == high ? -whole / 2 : whole / 2));
  }

  // By quadrature out to where the density has fallen by e^45. The closed forms cancel badly in a far tail.
  Moments moments() const {
    const double reach = 90 / (distance + std::hypot(distance, std::sqrt(90.0)));
    const double first = std::max(offset(low), -reach);
    const double panel = (std::min(offset(high), reach) - first) / 16;
    const auto integral = [&](const auto& f) {
      double sum = 0;
      for (int k = 0; k < 16; ++k) {
        sum += integrate(k, k + 1,
                         [&](double s) { return f(s) * std::exp(-fall(distance, std::abs(first + panel * s))); });
      }
      return sum;
    };
    const double whole = integral([](double) { return 1.0; });
    const double centre = integral([](double s) { return s; }) / whole;
    const double mean = first == -16 * panel / 2 ? 0 : first + panel * centre;
    return {anchor + sd * mean,
            square(sd * panel) * integral([centre](double s) { return square(s - centre); }) / whole};
  }

  double sd;
  double low;
  double high;
  double anchor;
  double distance;  // of the anchor from the mean
};

}  // namespace

Family truncated_normal_family() { return family_of<TruncatedNormal>("truncated_normal"); }

}  // namespace sampling

// The normal cut to an interval, however narrow or far out. All is measured from the point of the interval nearest the
// mean, in sds, where the density is taken as 1; so nothing underflows or cancels.
#include <cmath>
#include <numbers>

#include "core/real.hpp"
#include "distributions/families/family.hpp"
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

  // Robert (1995). Each way accepts at least 40% of its tries.
  double draw(Rng& rng) const {
    const double first = offset(low);
    const double width = offset(high) - first;
    if (distance > 0) return placed(anchor == low ? draw_from_end(rng, width) : -draw_from_end(rng, width));
    for (;;) {
      const double t = width > 2.5 ? rng.normal() : first + width * rng.uniform();
      if (width > 2.5 ? t >= first && t <= offset(high) : rng.exponential() > t * t / 2) return placed(t);
    }
  }

  double draw_from_end(Rng& rng, double width) const {
    const double best = 2 / (distance + std::hypot(distance, 2.0));  // the offset that the proposal fits exactly
    const double rate = distance + best;
    const double share = std::expm1(-rate * width);
    for (;;) {
      const double t = -std::log1p(share * rng.uniform()) / rate;
      if (rng.exponential() > square(t - best) / 2) return t;
    }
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

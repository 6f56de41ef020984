// The gamma and beta distributions at points too near 0 for a double, which are known by their logarithms.
#pragma once

#include <cmath>
#include <numbers>

#include "core/real.hpp"
#include "distributions/distribution.hpp"
#include "numeric/saddle_point.hpp"

namespace sampling {

// The log density at an end of the support that it nears as distance^(shape - 1).
inline double log_density_at_end(double shape, double if_one) {
  return shape < 1 ? kInfinity : shape == 1 ? if_one : -kInfinity;
}

// For these laws, log_height is the log of x times the density, which is the log density of log(x).
struct UnitGamma {
  double shape;

  double log_height(double x) const { return poisson_log_mass(shape, x) + std::log(shape); }
  double tail(Tail tail, double x) const { return gamma_tail(tail, x, shape); }
  double quantile(double p) const { return gamma_quantile(p, shape); }
};

struct UnitBeta {
  double shape;  // the first of the two
  double other;

  double log_height(double x) const {
    const auto [least, most] = std::minmax(shape, other);
    const double log_mass = binomial_log_mass(shape, other, x, 1 - x);
    return log_mass + std::log(least * (most / (least + most))) - std::log1p(-x);
  }
  double tail(Tail tail, double x) const { return beta_tail(tail, x, shape, other); }
  double quantile(double p) const { return beta_quantile(p, shape, other); }
};

// Below the anchor, the CDF of either law is a multiple of x^shape to full precision. So each function takes a point
// both as x, which may have underflowed, and as its logarithm, and goes on from the anchor when x is below it.
template <class Law>
struct PowerEnd {
  static constexpr double kAnchor = 0x1p-200;
  static constexpr double kLogAnchor = -200 * std::numbers::ln2;

  double log_height(double x, double log_x) const {
    return x >= kAnchor ? law.log_height(x) : law.log_height(kAnchor) + law.shape * (log_x - kLogAnchor);
  }

  double tail(Tail tail, double x, double log_x) const {
    if (x >= kAnchor) return law.tail(tail, x);
    const double below = law.tail(Tail::lower, kAnchor);
    const double fall = law.shape * (log_x - kLogAnchor);
    if (tail == Tail::lower) return below * std::exp(fall);
    return fall == -kInfinity ? 1 : std::min(1.0, law.tail(Tail::upper, kAnchor) - below * std::expm1(fall));
  }

  // From the plain quantile x, unless that is lost to underflow.
  double log_quantile(double p, double x) const {
    if (x >= kAnchor || p == 0) return std::log(x);
    const double below = law.tail(Tail::lower, kAnchor);
    const double log_below = below < 0.5 ? std::log(below) : std::log1p(-law.tail(Tail::upper, kAnchor));
    return kLogAnchor + std::min(0.0, (std::log(p) - log_below) / law.shape);
  }

  Law law;
};

}  // namespace sampling

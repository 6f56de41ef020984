#include "distributions/families/log_beta.hpp"

#include <cmath>
#include <numbers>

#include "distributions/families/power_end.hpp"
#include "numeric/roots.hpp"

namespace sampling {

// Above a half, each function works with 1 - x, which is a beta variable with the shapes swapped.
double LogBetaLaw::log_density(double y) const {
  if (y >= 0) return y == 0 ? log_density_at_end(b, std::log(a)) : -kInfinity;
  if (y < -std::numbers::ln2) return PowerEnd<UnitBeta>{{a, b}}.log_height(std::exp(y), y);
  const double rest = -std::expm1(y);
  return PowerEnd<UnitBeta>{{b, a}}.log_height(rest, std::log(rest)) - std::log(rest) + y;
}

double LogBetaLaw::tail(Tail tail, double y) const {
  if (y < -std::numbers::ln2) return PowerEnd<UnitBeta>{{a, b}}.tail(tail, std::exp(y), y);
  const double rest = std::abs(std::expm1(std::min(y, 0.0)));
  return PowerEnd<UnitBeta>{{b, a}}.tail(tail == Tail::lower ? Tail::upper : Tail::lower, rest, std::log(rest));
}

double LogBetaLaw::quantile(double p) const {
  const double x = beta_quantile(p, a, b);
  if (x < 0.99 || p == 1) return PowerEnd<UnitBeta>{{a, b}}.log_quantile(p, x);
  const auto excess = [&](double y) { return p <= 0.5 ? tail(Tail::lower, y) - p : (1 - p) - tail(Tail::upper, y); };
  return first_root(excess, -1, 0, std::min(std::log(x), -kEpsilon));
}

// These are differences of the digamma and trigamma functions at a and a + b, which cancel if b is small beside a. So
// the difference is taken term by term, in their recurrences and then in their asymptotic series (DLMF 5.11.2, 5.15.8).
Moments LogBetaLaw::moments() const {
  Moments sum{0, 0};
  double x = a;
  for (; x < 30; ++x) {
    const double step = b / (x + b) / x;
    sum.mean -= step;
    sum.variance += step * (1 / x + 1 / (x + b));
  }
  const double growth = std::log1p(b / x);
  const auto drop = [&](int power) { return -std::expm1(-power * growth) * std::pow(x, -power); };
  sum.mean -= growth + drop(1) / 2 + drop(2) / 12 - drop(4) / 120 + drop(6) / 252 - drop(8) / 240;
  sum.variance += drop(1) + drop(2) / 2 + drop(3) / 6 - drop(5) / 30 + drop(7) / 42 - drop(9) / 30;
  return sum;
}

}  // namespace sampling

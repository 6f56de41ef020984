#include "numeric/special.hpp"

#define BOOST_DISABLE_ASSERTS
// Some of Boost's functions drop the policy that they are given.
#define BOOST_MATH_PROMOTE_DOUBLE_POLICY false
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/digamma.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/special_functions/trigamma.hpp>
#include <numbers>

#include "core/real.hpp"
#include "numeric/normal.hpp"
#include "numeric/roots.hpp"
#include "numeric/saddle_point.hpp"

namespace sampling {
namespace {

namespace policies = boost::math::policies;

// No exceptions, and no long double, whose width and speed differ between processors.
constexpr policies::policy<policies::domain_error<policies::ignore_error>, policies::pole_error<policies::ignore_error>,
                           policies::overflow_error<policies::ignore_error>,
                           policies::evaluation_error<policies::ignore_error>,
                           policies::rounding_error<policies::ignore_error>, policies::promote_double<false>>
    kQuiet;

// Boost's inverses can fail in silence for extreme shapes, so each is checked against its function.
double checked_inverse(double guess, double p, double low, double high, const auto& tail_at) {
  if (!(p > 0 && p < 1)) return p == 0 ? low : p == 1 ? high : kNaN;
  const auto excess = [&](double x) {
    return p <= 0.5 ? tail_at(Tail::lower, x) - p : (1 - p) - tail_at(Tail::upper, x);
  };
  const bool inside = guess > low && guess < high;
  if (inside && std::abs(excess(guess)) <= 1e-12 * std::min(p, 1 - p)) return guess;
  return first_root(excess, low, high, inside ? guess : 0.5);
}

// From here on Boost's series need thousands of terms, and from about 1e10 they stop short in silence.
constexpr double kHugeShape = 1e5;

// Temme's uniform expansion (DLMF 8.12), with its coefficients as series in eta. Past the clamp the tail underflows.
double huge_gamma_tail(Tail tail, double x, double shape) {
  const double excess = std::clamp((x - shape) / shape, -0.2, 0.2);
  const double eta = std::copysign(std::sqrt(-2 * boost::math::log1pmx(excess, kQuiet)), excess);
  static constexpr double kFirst[] = {-1.0 / 3,        1.0 / 12,    -2.0 / 135,         1.0 / 864,         1.0 / 2835,
                                      -139.0 / 777600, 1.0 / 25515, -571.0 / 261273600, -281.0 / 151559100};
  static constexpr double kSecond[] = {-1.0 / 540, -1.0 / 288, 1.0 / 378, -77.0 / 77760, 1.0 / 4860};
  using boost::math::tools::evaluate_polynomial;
  const double series = evaluate_polynomial(kFirst, eta) + evaluate_polynomial(kSecond, eta) / shape;
  const double z = eta * std::sqrt(shape / 2);
  const double rest = std::exp(-z * z) * series / std::sqrt(2 * std::numbers::pi) / std::sqrt(shape);
  return std::max(0.0, tail == Tail::upper ? std::erfc(z) / 2 + rest : std::erfc(-z) / 2 - rest);
}

// The continued fraction of DiDonato and Morris (1992) for the tail below x, which must be below the mean.
struct BetaFraction {
  using result_type = std::pair<double, double>;  // NOLINT(readability-identifier-naming): Boost's name

  result_type operator()() {
    const double m = next++;
    const double share = m * (b - m) * x / (a + 2 * m - 1);
    return {share * (a + m - 1) * ((a + b + m - 1) * x / (a + 2 * m - 1)),
            m + share + (a + m) / (a + 2 * m + 1) * (a * y - b * x + 1 + m * (1 + y))};
  }

  double x;
  double y;  // 1 - x
  double a;
  double b;
  double next = 0;
};

// Boost's factor x^a y^b / B(a, b) loses as many digits as a + b has, and the saddle-point form does not. The fraction
// takes about min(a, b)^(1/3) terms near the mean.
double huge_beta_tail(Tail tail, double x, double a, double b) {
  const double y = 1 - x;
  const double reduced = a * (b / (a + b));
  const double lag = a * y - b * x;
  BetaFraction terms = lag > 0 ? BetaFraction{x, y, a, b} : BetaFraction{y, x, b, a};
  const double factor = std::exp(binomial_log_mass(a, b, x, y) + std::log(reduced));
  const double nearer = factor > 0 ? factor / boost::math::tools::continued_fraction_b(terms, kEpsilon) : 0;
  return (lag > 0) == (tail == Tail::lower) ? nearer : 1 - nearer;
}

// Boost's root finders throw far out in the tails, whatever the policy.
double guess_or(double fallback, bool usable, const auto& guess) {
  try {
    return usable ? guess() : fallback;
  } catch (const std::runtime_error&) {
    return fallback;
  } catch (const std::domain_error&) {
    return fallback;
  }
}

// Near 1, Boost's tails can be out by many times the spacing of doubles, which moves the quantiles of counts.
double from_smaller_tail(Tail tail, const auto& probability) {
  const double direct = probability(tail);
  return direct > 0.999 ? 1 - probability(tail == Tail::lower ? Tail::upper : Tail::lower) : direct;
}

bool is_huge(double a, double b) { return std::min(a, b) >= 100 && a + b >= kHugeShape; }

}  // namespace

double log_gamma(double x) { return boost::math::lgamma(x, kQuiet); }

double digamma(double x) { return boost::math::digamma(x, kQuiet); }

double trigamma(double x) { return boost::math::trigamma(x, kQuiet); }

double gamma_tail(Tail tail, double x, double shape) {
  if (x <= 0 || x == kInfinity) return real((x > 0) == (tail == Tail::lower));
  if (shape >= kHugeShape) return huge_gamma_tail(tail, x, shape);
  // Where the lower tail underflows, Boost 1.74 divides by an overflowed gamma function.
  if (shape > 170 && x < 1) return real(tail == Tail::upper);
  return from_smaller_tail(tail, [=](Tail side) {
    return side == Tail::lower ? boost::math::gamma_p(shape, x, kQuiet) : boost::math::gamma_q(shape, x, kQuiet);
  });
}

double beta_tail(Tail tail, double x, double a, double b) {
  if (x <= 0 || x >= 1) return real((x > 0) == (tail == Tail::lower));
  if (std::isnan(x)) return x;
  // Boost multiplies the shapes, which can underflow. No double between the ends holds any of the mass.
  if (std::max(a, b) < 1e-20) return (tail == Tail::lower ? b : a) / (a + b);
  if (is_huge(a, b)) return huge_beta_tail(tail, x, a, b);
  // For whole shapes Boost sums binomial masses, which lose as many digits as the larger has, and can overflow.
  if (double& larger = a > b ? a : b; larger >= kHugeShape && larger < 0x1p31)
    larger = std::nextafter(larger, kInfinity);
  return from_smaller_tail(tail, [=](Tail side) {
    return side == Tail::lower ? boost::math::ibeta(a, b, x, kQuiet) : boost::math::ibetac(a, b, x, kQuiet);
  });
}

double student_tail(Tail tail, double x, double df) {
  if (df > 1e20) return normal_cdf(tail == Tail::lower ? x : -x);
  const double ratio = std::abs(x) / std::sqrt(df);
  double beyond = 0;  // of |x|, on both sides
  if (ratio > 1e100) {
    const double log_ratio = std::log(std::abs(x)) - std::log(df) / 2;
    beyond = std::exp(-df * log_ratio + log_gamma((df + 1) / 2) - log_gamma(df / 2 + 1)) * std::numbers::inv_sqrtpi;
  } else if (ratio > 1) {
    beyond = beta_tail(Tail::lower, 1 / (1 + square(ratio)), df / 2, 0.5);
  } else {
    beyond = beta_tail(Tail::upper, square(ratio) / (1 + square(ratio)), 0.5, df / 2);
  }
  return (x < 0) == (tail == Tail::lower) ? beyond / 2 : 1 - beyond / 2;
}

double gamma_quantile(double p, double shape) {
  const double guess = guess_or(shape, shape < kHugeShape, [=] { return boost::math::gamma_p_inv(shape, p, kQuiet); });
  return checked_inverse(guess, p, 0, kInfinity, [&](Tail tail, double x) { return gamma_tail(tail, x, shape); });
}

double beta_quantile(double p, double a, double b) {
  const double guess = guess_or(a / (a + b), std::min(a, b) > 1e-3 && !is_huge(a, b),
                                [=] { return boost::math::ibeta_inv(a, b, p, kQuiet); });
  return checked_inverse(guess, p, 0, 1, [&](Tail tail, double x) { return beta_tail(tail, x, a, b); });
}

double student_quantile(double p, double df) {
  const boost::math::students_t_distribution<double, std::remove_const_t<decltype(kQuiet)>> student(df);
  return checked_inverse(guess_or(0, df > 0.1, [&] { return quantile(student, p); }), p, -kInfinity, kInfinity,
                         [&](Tail tail, double x) { return student_tail(tail, x, df); });
}

}  // namespace sampling

// The uniform, normal, lognormal, Cauchy and Student t families.
#include <array>
#include <cmath>
#include <numbers>

#include "core/real.hpp"
#include "distributions/families/family.hpp"
#include "distributions/families/standard_gamma.hpp"
#include "numeric/exponentiate.hpp"
#include "numeric/normal.hpp"
#include "numeric/saddle_point.hpp"

namespace sampling {
namespace {

using std::numbers::pi;

// log(1 + z^2), where z^2 may overflow.
double log_one_plus_square(double z) { return std::abs(z) > 1e100 ? 2 * std::log(std::abs(z)) : std::log1p(z * z); }

struct Symmetric : Placement {
  double standard(double x) const { return (x - location) / scale; }
  // By symmetry, the upper tail at x is the lower one at this.
  double mirrored(Tail tail, double x) const { return tail == Tail::lower ? standard(x) : -standard(x); }
};

Symmetric read_placement(Parameters& parameters, std::string_view location, std::string_view scale) {
  return {{parameters.finite(location), parameters.positive(scale)}};
}

struct Uniform {
  explicit Uniform(Parameters parameters) {
    parameters.expect(parameters.all().size() == 2, "{low, high}");
    low = parameters.finite("low");
    high = parameters.finite("high");
    parameters.require(high > low && std::isfinite(high - low), "above low, by a finite amount");
  }

  void fill(Rng& rng, std::span<double> out) const {
    if (low == 0 && high == 1) return rng.fill_uniform(out);
    fill_and_map(
        out, [&](auto part) { rng.fill_uniform(part); },
        [*this](double u) { return std::min(low + (high - low) * u, high); });
  }
  double log_density(double x) const { return x >= low && x <= high ? -std::log(high - low) : -kInfinity; }
  double tail(Tail tail, double x) const {
    return std::clamp((tail == Tail::lower ? x - low : high - x) / (high - low), 0.0, 1.0);
  }
  double quantile(double p) const { return std::lerp(low, high, p); }
  Moments moments() const { return {low + (high - low) / 2, square(high - low) / 12}; }

  double low;
  double high;
};

struct Normal {
  explicit Normal(Parameters parameters) {
    parameters.expect(parameters.all().size() == 2, "{mean, sd}");
    at = read_placement(parameters, "mean", "sd");
  }

  void fill(Rng& rng, std::span<double> out) const { rng.fill_normal(out, at); }
  double log_density(double x) const { return -square(at.standard(x)) / 2 - std::log(at.scale) - std::log(2 * pi) / 2; }
  double tail(Tail tail, double x) const { return normal_cdf(at.mirrored(tail, x)); }
  double quantile(double p) const { return at.placed(normal_quantile(p)); }
  Moments moments() const { return {at.location, square(at.scale)}; }

  Symmetric at;
};

struct Lognormal {
  explicit Lognormal(Parameters parameters) : logarithm(parameters) {}

  void fill(Rng& rng, std::span<double> out) const {
    logarithm.fill(rng, out);
    exponentiate(out, 1);
  }
  double log_density(double x) const { return x > 0 ? logarithm.log_density(std::log(x)) - std::log(x) : -kInfinity; }
  double tail(Tail tail, double x) const { return logarithm.tail(tail, std::log(std::max(x, 0.0))); }
  double quantile(double p) const { return std::exp(logarithm.quantile(p)); }
  Moments moments() const {
    const auto [mean, variance] = logarithm.moments();
    return {std::exp(mean + variance / 2), -std::expm1(-variance) * std::exp(2 * (mean + variance))};
  }

  Normal logarithm;
};

struct Cauchy {
  explicit Cauchy(Parameters parameters) {
    parameters.expect(parameters.all().size() == 2, "{location, scale}");
    at = read_placement(parameters, "location", "scale");
  }

  double draw(Rng& rng) const { return quantile(rng.uniform()); }
  double log_density(double x) const {
    return -log_one_plus_square(at.standard(x)) - std::log(at.scale) - std::log(pi);
  }
  double tail(Tail tail, double x) const { return std::atan2(1, -at.mirrored(tail, x)) / pi; }
  // Each form is precise where the tangent's argument is small.
  double quantile(double p) const {
    if (std::abs(p - 0.5) <= 0.25) return at.placed(std::tan(pi * (p - 0.5)));
    return at.placed(p < 0.5 ? -1 / std::tan(pi * std::abs(p)) : 1 / std::tan(pi * (1 - p)));
  }
  static Moments moments() { return {kNaN, kNaN}; }

  Symmetric at;
};

struct Student {
  explicit Student(Parameters parameters) : df(read_df(parameters)), gamma(df / 2) {
    if (parameters.all().size() == 3) at = read_placement(parameters, "location", "scale");
  }

  static double read_df(Parameters& parameters) {
    parameters.expect(parameters.all().size() == 1 || parameters.all().size() == 3, "{df} or {df, location, scale}");
    return parameters.shape("df");
  }

  double draw(Rng& rng) const {
    const double z = rng.normal();
    const auto [factor, exponent] = gamma.draw_split(rng);
    return at.placed(z * std::sqrt(df / 2 / factor) * (exponent < 0 ? std::exp(-exponent / 2) : 1));
  }
  // The ratio of gamma functions is in Stirling's form, where nothing large cancels.
  double log_density(double x) const {
    const double constant = stirling_error((df + 1) / 2) - stirling_error(df / 2) + df / 2 * std::log1p(1 / df) - 0.5;
    return constant - std::log(2 * pi) / 2 - std::log(at.scale) -
           (df + 1) / 2 * log_one_plus_square(at.standard(x) / std::sqrt(df));
  }
  double tail(Tail tail, double x) const { return student_tail(tail, at.standard(x), df); }
  double quantile(double p) const { return at.placed(student_quantile(p, df)); }
  Moments moments() const {
    if (df <= 1) return {kNaN, kNaN};
    return {at.location, df > 2 ? square(at.scale) * df / (df - 2) : kInfinity};
  }

  double df;
  StandardGamma gamma;
  Symmetric at;
};

}  // namespace

std::span<const Family> location_scale_families() {
  static constexpr std::array kFamilies{family_of<Normal>("normal"), family_of<Uniform>("uniform"),
                                        family_of<Lognormal>("lognormal"), family_of<Student>("student_t"),
                                        family_of<Cauchy>("cauchy")};
  return kFamilies;
}

}  // namespace sampling

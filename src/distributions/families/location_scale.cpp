// The uniform, normal, lognormal, Cauchy and Student t families.
#include <array>
#include <cmath>
#include <numbers>

#include "core/real.hpp"
#include "distributions/families/family.hpp"
#include "distributions/families/gamma_tuple.hpp"
#include "numeric/exponentiate.hpp"
#include "numeric/normal.hpp"
#include "numeric/saddle_point.hpp"

namespace sampling {
namespace {

using std::numbers::pi;

// Past this many scales from the centre, a heavy tail is a power of the distance and is worked out in logs.
constexpr double kFarOut = 1e100;

// Each step is halved where it might overflow and the result would not.
struct Symmetric {
  double location = 0;
  double scale = 1;

  bool is_huge() const { return scale > 1e280; }
  double placed(double z) const { return is_huge() ? 2 * (location / 2 + scale / 2 * z) : location + scale * z; }
  double standard(double x) const {
    return std::isinf(x - location) ? 2 * ((x / 2 - location / 2) / scale) : (x - location) / scale;
  }
  // By symmetry, the upper tail at x is the lower one at this.
  double mirrored(Tail tail, double x) const { return tail == Tail::lower ? standard(x) : -standard(x); }
  // Of the size of standard(x), which may overflow.
  double log_distance(double x) const {
    const double gap = std::abs(x - location);
    return (std::isinf(gap) ? std::log(std::abs(x / 2 - location / 2)) + std::numbers::ln2 : std::log(gap)) -
           std::log(scale);
  }
  // log(1 + z^2 / df), for the z of x.
  double log_one_plus_square(double x, double df) const {
    const double ratio = std::abs(standard(x)) / std::sqrt(df);
    return ratio > kFarOut ? 2 * log_distance(x) - std::log(df) : std::log1p(square(ratio));
  }
};

Symmetric read_placement(Parameters& parameters, std::string_view location, std::string_view scale) {
  return {parameters.finite(location), parameters.positive(scale)};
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

  void fill(Rng& rng, std::span<double> out) const {
    if (!at.is_huge()) return rng.fill_normal(out, {at.location, at.scale});
    fill_and_map(
        out, [&](auto part) { rng.fill_normal(part); }, [this](double z) { return at.placed(z); });
  }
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
    const double log_share = variance < 1e-100 ? 2 * std::log(logarithm.at.scale) : std::log(-std::expm1(-variance));
    return {std::exp(mean + variance / 2), std::exp(2 * (mean + variance) + log_share)};
  }

  Normal logarithm;
};

struct Cauchy {
  explicit Cauchy(Parameters parameters) {
    parameters.expect(parameters.all().size() == 2, "{location, scale}");
    at = read_placement(parameters, "location", "scale");
  }

  // The ratio of two normals, which are never 0.
  void fill(Rng& rng, std::span<double> out) const {
    std::array<double, 2 * kBulkChunk> normals;
    in_batches(out, [&, place = at](std::span<double> part) {
      rng.fill_normal(std::span(normals).first(2 * part.size()));
      for (size_t i = 0; i < part.size(); ++i) part[i] = place.placed(normals[2 * i] / normals[2 * i + 1]);
    });
  }
  double log_density(double x) const { return -at.log_one_plus_square(x, 1) - std::log(at.scale) - std::log(pi); }
  double tail(Tail tail, double x) const {
    const double z = at.mirrored(tail, x);
    return z == -kInfinity ? std::exp(-at.log_distance(x)) / pi : std::atan2(1, -z) / pi;
  }
  // Each form is precise where the tangent's argument is small.
  double quantile(double p) const {
    if (std::abs(p - 0.5) <= 0.25) return at.placed(std::tan(pi * (p - 0.5)));
    if (p < 1 / kFarOut) return at.location - at.scale / std::abs(p) / pi;
    return at.placed(p < 0.5 ? -1 / std::tan(pi * p) : 1 / std::tan(pi * (1 - p)));
  }
  static Moments moments() { return {kNaN, kNaN}; }

  Symmetric at;
};

struct Student {
  explicit Student(Parameters parameters) : df(read_df(parameters)), parts({kNormalShape, df / 2}) {
    if (parameters.all().size() == 3) at = read_placement(parameters, "location", "scale");
  }

  static double read_df(Parameters& parameters) {
    parameters.expect(parameters.all().size() == 1 || parameters.all().size() == 3, "{df} or {df, location, scale}");
    return parameters.shape("df");
  }

  void fill(Rng& rng, std::span<double> out) const {
    if (df == 2) {
      // Here the quantile has a closed form.
      return fill_and_map(
          out, [&](auto part) { rng.fill_uniform(part); },
          [place = at](double u) { return place.placed((2 * u - 1) / std::sqrt(2 * u * (1 - u))); });
    }
    parts.fill(rng, out, 1, [this](const double* draws, const double* exponents, std::span<double> part) {
      const Symmetric place = at;
      const double half = df / 2;
      if (!exponents) {
        for (size_t i = 0; i < part.size(); ++i)
          part[i] = place.placed(draws[2 * i] * std::sqrt(half / draws[2 * i + 1]));
        return;
      }
      // The stretch may overflow where its product with the scale does not, so they meet in logs.
      const double log_unit = std::log(place.scale) + std::log(half) / 2;
      for (size_t i = 0; i < part.size(); ++i) part[i] = log_unit - exponents[2 * i + 1] / 2;
      exponentiate(part, 0.5);
      for (size_t i = 0; i < part.size(); ++i)
        part[i] = place.location + draws[2 * i] / std::sqrt(draws[2 * i + 1]) * part[i] * part[i];
    });
  }
  // The ratio of gamma functions is in Stirling's form, where nothing large cancels.
  double log_density(double x) const {
    const double constant = stirling_error((df + 1) / 2) - stirling_error(df / 2) + df / 2 * std::log1p(1 / df) - 0.5;
    return constant - std::log(2 * pi) / 2 - std::log(at.scale) - (df + 1) / 2 * at.log_one_plus_square(x, df);
  }
  double tail(Tail tail, double x) const {
    const double z = at.mirrored(tail, x);
    if (!std::isinf(z)) return student_tail(Tail::lower, z, df);
    const double beyond = far_tail() * std::exp(-df * (at.log_distance(x) - std::log(kFarOut)));
    return z < 0 ? beyond : 1 - beyond;
  }
  double quantile(double p) const {
    const double z = student_quantile(p, df);
    if (std::abs(z) < 1e300 || p == 0 || p == 1) return at.placed(z);
    const double log_distance = std::log(kFarOut) + (std::log(far_tail()) - std::log(std::min(p, 1 - p))) / df;
    return at.location + std::copysign(std::exp(log_distance + std::log(at.scale)), z);
  }
  double far_tail() const { return student_tail(Tail::upper, kFarOut, df); }
  Moments moments() const {
    if (df <= 1) return {kNaN, kNaN};
    return {at.location, df > 2 ? square(at.scale) * (df / (df - 2)) : kInfinity};
  }

  double df;
  GammaPair parts;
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

// The exponential, gamma and beta families.
#include <array>
#include <cmath>

#include "core/real.hpp"
#include "distributions/families/family.hpp"
#include "distributions/families/standard_gamma.hpp"
#include "numeric/saddle_point.hpp"

namespace sampling {
namespace {

// The log density at an end of the support that it nears as distance^(shape - 1).
double at_end(double shape, double log_density_if_one) {
  return shape < 1 ? kInfinity : shape == 1 ? log_density_if_one : -kInfinity;
}

double first_of_two_shapes(Parameters& parameters, std::string_view names, std::string_view name) {
  parameters.expect(parameters.all().size() == 2, names);
  return parameters.shape(name);
}

struct Exponential {
  explicit Exponential(Parameters parameters) {
    parameters.expect(parameters.all().size() == 1, "{scale}");
    scale = parameters.positive("scale");
  }

  void fill(Rng& rng, std::span<double> out) const { rng.fill_exponential(out, scale); }
  double log_density(double x) const { return x >= 0 ? -x / scale - std::log(scale) : -kInfinity; }
  double tail(Tail tail, double x) const {
    const double exponent = -std::max(x, 0.0) / scale;
    return tail == Tail::lower ? -std::expm1(exponent) : std::exp(exponent);
  }
  double quantile(double p) const { return -scale * std::log1p(-p); }
  Moments moments() const { return {scale, square(scale)}; }

  double scale;
};

struct Gamma {
  explicit Gamma(Parameters parameters)
      : shape(first_of_two_shapes(parameters, "{shape, scale}", "shape")),
        scale(parameters.positive("scale")),
        standard(shape) {}

  void fill(Rng& rng, std::span<double> out) const { standard.fill(rng, out, scale); }
  double log_density(double x) const {
    if (x <= 0) return x == 0 ? at_end(shape, -std::log(scale)) : -kInfinity;
    return poisson_log_mass(shape, x / scale) + (std::log(shape) - std::log(x));
  }
  double tail(Tail tail, double x) const { return gamma_tail(tail, x / scale, shape); }
  double quantile(double p) const { return scale * gamma_quantile(p, shape); }
  Moments moments() const { return {shape * scale, shape * scale * scale}; }

  double shape;
  double scale;
  StandardGamma standard;
};

struct Beta {
  explicit Beta(Parameters parameters)
      : a(first_of_two_shapes(parameters, "{a, b}", "a")), b(parameters.shape("b")), first(a), second(b) {}

  double draw(Rng& rng) const {
    const StandardGamma::Split x = first.draw_split(rng);
    const StandardGamma::Split y = second.draw_split(rng);
    const double lead = x.exponent - y.exponent;
    const double own = lead < 0 ? x.factor * std::exp(lead) : x.factor;
    return own / (own + (lead > 0 ? y.factor * std::exp(-lead) : y.factor));
  }
  double log_density(double x) const {
    if (x <= 0 || x >= 1) return x == 0 ? at_end(a, std::log(b)) : x == 1 ? at_end(b, std::log(a)) : -kInfinity;
    return binomial_log_mass(a, b, x, 1 - x) + std::log(a * (b / (a + b))) - std::log(x) - std::log1p(-x);
  }
  double tail(Tail tail, double x) const { return beta_tail(tail, x, a, b); }
  double quantile(double p) const { return beta_quantile(p, a, b); }
  Moments moments() const { return {a / (a + b), a / (a + b) * (b / (a + b)) / (a + b + 1)}; }

  double a;
  double b;
  StandardGamma first;
  StandardGamma second;
};

}  // namespace

std::span<const Family> gamma_families() {
  static constexpr std::array kFamilies{family_of<Gamma>("gamma"), family_of<Beta>("beta"),
                                        family_of<Exponential>("exponential")};
  return kFamilies;
}

}  // namespace sampling

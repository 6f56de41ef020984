// The exponential and gamma families, and the logarithm of a gamma.
#include <array>
#include <cmath>

#include "core/real.hpp"
#include "distributions/families/family.hpp"
#include "distributions/families/power_end.hpp"
#include "numeric/exponentiate.hpp"

namespace sampling {
namespace {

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

// Below shape 1, a draw is one of shape + 1 times exp(-E / shape) for an exponential E. That may underflow where its
// product with the scale does not, and so may x / scale.
struct GammaBase {
  explicit GammaBase(Parameters parameters)
      : shape(parameters.first_of_two_shapes("{shape, scale}", "shape")),
        scale(parameters.positive("scale")),
        method(shape < 1 ? shape + 1 : shape) {}

  // Calls finish(gammas, their exponentials) for each part of `out`.
  void fill_pairs(Rng& rng, std::span<double> out, const auto& finish) const {
    std::array<double, kBulkChunk> exponentials;
    in_batches(out, [&](std::span<double> part) {
      rng.fill_gamma_pairs(method, part, exponentials.data());
      finish(part, std::span(exponentials).first(part.size()));
    });
  }

  // For a shape of at least 1.
  void fill_plain(Rng& rng, std::span<double> out, double factor) const {
    if (shape == 1) return rng.fill_exponential(out, factor);
    rng.fill_gamma(method, out, factor);
  }

  PowerEnd<UnitGamma> unit() const { return {{shape}}; }

  double shape;
  double scale;
  GammaMethod method;
};

struct Gamma : GammaBase {
  using GammaBase::GammaBase;

  void fill(Rng& rng, std::span<double> out) const {
    if (shape >= 1) return fill_plain(rng, out, scale);
    fill_pairs(rng, out, [this](std::span<double> gammas, std::span<double> roots) {
      exponentiate(roots, -0.5 / shape);
      const double root_of_scale = std::sqrt(scale);
      for (size_t i = 0; i < gammas.size(); ++i) {
        const double root = roots[i] * root_of_scale;
        gammas[i] = gammas[i] * root * root;
      }
    });
  }
  double log_density(double x) const {
    if (x <= 0) return x == 0 ? log_density_at_end(shape, -std::log(scale)) : -kInfinity;
    return unit().log_height(x / scale, std::log(x) - std::log(scale)) - std::log(x);
  }
  double tail(Tail tail, double x) const {
    return unit().tail(tail, x / scale, std::log(std::max(x, 0.0)) - std::log(scale));
  }
  double quantile(double p) const {
    const double x = gamma_quantile(p, shape);
    return x > 1e-300 ? scale * x : std::exp(unit().log_quantile(p, x) + std::log(scale));
  }
  Moments moments() const { return {shape * scale, shape * scale * scale}; }
};

struct LogGamma : GammaBase {
  using GammaBase::GammaBase;

  void fill(Rng& rng, std::span<double> out) const {
    if (shape >= 1) {
      fill_plain(rng, out, 1);
      take_logarithms(out);
      for (double& y : out) y += log_scale;
      return;
    }
    fill_pairs(rng, out,
               [shift = log_scale, rate = -1 / shape](std::span<double> gammas, std::span<double> exponentials) {
                 take_logarithms(gammas);
                 for (size_t i = 0; i < gammas.size(); ++i) gammas[i] += shift + rate * exponentials[i];
               });
  }
  double log_density(double y) const { return unit().log_height(std::exp(y - log_scale), y - log_scale); }
  double tail(Tail tail, double y) const { return unit().tail(tail, std::exp(y - log_scale), y - log_scale); }
  double quantile(double p) const { return unit().log_quantile(p, gamma_quantile(p, shape)) + log_scale; }
  Moments moments() const { return {digamma(shape) + log_scale, trigamma(shape)}; }

  double log_scale = std::log(scale);
};

}  // namespace

std::span<const Family> gamma_families() {
  static constexpr std::array kFamilies{family_of<Gamma>("gamma"), family_of<LogGamma>("log_gamma"),
                                        family_of<Exponential>("exponential")};
  return kFamilies;
}

}  // namespace sampling

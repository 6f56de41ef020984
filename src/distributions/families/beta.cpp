// The beta family and its logarithm.
#include <array>
#include <cmath>

#include "distributions/families/family.hpp"
#include "distributions/families/gamma_tuple.hpp"
#include "distributions/families/log_beta.hpp"
#include "distributions/families/power_end.hpp"
#include "numeric/exponentiate.hpp"

namespace sampling {
namespace {

// A draw is the first of two gammas over their sum.
struct Beta {
  explicit Beta(Parameters parameters)
      : a(parameters.first_of_two_shapes("{a, b}", "a")), b(parameters.shape("b")), gammas({a, b}) {}

  void fill(Rng& rng, std::span<double> out) const {
    gammas.fill(rng, out, 1, [](const double* draws, const double* exponents, std::span<double> part) {
      if (!exponents) {
        for (size_t i = 0; i < part.size(); ++i) part[i] = draws[2 * i] / (draws[2 * i] + draws[2 * i + 1]);
        return;
      }
      constexpr double kMostLead = 400;  // the draw is 1 long before this
      for (size_t i = 0; i < part.size(); ++i)
        part[i] = std::min(exponents[2 * i] - exponents[2 * i + 1] + kLogLift, kMostLead);
      exponentiate(part, 1);
      for (size_t i = 0; i < part.size(); ++i) {
        const double own = draws[2 * i] * part[i];
        part[i] = own / (own + draws[2 * i + 1] * kLift);
      }
    });
  }
  double log_density(double x) const {
    if (x == 0 || x == 1) return x == 0 ? log_density_at_end(a, std::log(b)) : log_density_at_end(b, std::log(a));
    return x > 0 && x < 1 ? PowerEnd<UnitBeta>{{a, b}}.log_height(x, std::log(x)) - std::log(x) : -kInfinity;
  }
  double tail(Tail tail, double x) const { return PowerEnd<UnitBeta>{{a, b}}.tail(tail, x, std::log(std::max(x, 0.0))); }
  double quantile(double p) const { return beta_quantile(p, a, b); }
  Moments moments() const { return {a / (a + b), a / (a + b) * (b / (a + b)) / (a + b + 1)}; }

  double a;
  double b;
  GammaPair gammas;
};

struct LogBeta : LogBetaLaw {
  explicit LogBeta(Parameters parameters)
      : LogBetaLaw{parameters.first_of_two_shapes("{a, b}", "a"), parameters.shape("b")}, gammas({a, b}) {}

  // It is -log(1 + second / first).
  void fill(Rng& rng, std::span<double> out) const {
    gammas.fill(rng, out, 1, [](const double* draws, const double* exponents, std::span<double> part) {
      for (size_t i = 0; i < part.size(); ++i) part[i] = draws[2 * i + 1] / draws[2 * i];
      take_logarithms(part);
      for (size_t i = 0; exponents && i < part.size(); ++i) part[i] += exponents[2 * i + 1] - exponents[2 * i];
      take_softplus(part);
      for (double& y : part) y = -y;
    });
  }

  GammaPair gammas;
};

}  // namespace

std::span<const Family> beta_families() {
  static constexpr std::array kFamilies{family_of<Beta>("beta"), family_of<LogBeta>("log_beta")};
  return kFamilies;
}

}  // namespace sampling

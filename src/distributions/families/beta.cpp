// The beta family and its logarithm.
#include <array>
#include <cmath>

#include "distributions/families/beta_parts.hpp"
#include "distributions/families/family.hpp"
#include "distributions/families/log_beta.hpp"
#include "distributions/families/power_end.hpp"
#include "numeric/exponentiate.hpp"

namespace sampling {
namespace {

// Past this lead, one part of a draw is all of the sum, whatever the pair is.
constexpr double kMostLead = 300;

struct Beta {
  explicit Beta(Parameters parameters)
      : a(parameters.first_of_two_shapes("{a, b}", "a")), b(parameters.shape("b")), parts(a, b) {}

  void fill(Rng& rng, std::span<double> out) const {
    parts.fill(rng, out, [](const double* pairs, std::span<double> part, bool has_leads) {
      if (!has_leads) {
        for (size_t i = 0; i < part.size(); ++i) part[i] = pairs[2 * i] / (pairs[2 * i] + pairs[2 * i + 1]);
        return;
      }
      for (double& lead : part) lead = std::min(lead + kLogLift, kMostLead + kLogLift);
      exponentiate(part, 1);
      for (size_t i = 0; i < part.size(); ++i) {
        const double own = pairs[2 * i] * part[i];
        part[i] = own / (own + pairs[2 * i + 1] * kLift);
      }
    });
  }
  double log_density(double x) const {
    if (x == 0 || x == 1) return x == 0 ? log_density_at_end(a, std::log(b)) : log_density_at_end(b, std::log(a));
    return x > 0 && x < 1 ? PowerEnd<UnitBeta>{{a, b}}.log_height(x, std::log(x)) - std::log(x) : -kInfinity;
  }
  double tail(Tail tail, double x) const {
    return PowerEnd<UnitBeta>{{a, b}}.tail(tail, x, std::log(std::max(x, 0.0)));
  }
  double quantile(double p) const { return beta_quantile(p, a, b); }
  Moments moments() const { return {a / (a + b), a / (a + b) * (b / (a + b)) / (a + b + 1)}; }

  double a;
  double b;
  BetaParts parts;
};

struct LogBeta : LogBetaLaw {
  explicit LogBeta(Parameters parameters)
      : LogBetaLaw{parameters.first_of_two_shapes("{a, b}", "a"), parameters.shape("b")}, parts(a, b) {}

  // It is -log(1 + 1 / odds).
  void fill(Rng& rng, std::span<double> out) const {
    parts.fill(rng, out, [](const double* pairs, std::span<double> part, bool has_leads) {
      std::array<double, kBulkChunk> against;
      const std::span<double> odds = std::span(against).first(part.size());
      if (has_leads) {
        for (size_t i = 0; i < part.size(); ++i) odds[i] = std::max(part[i], -kMostLead);
        for (size_t i = 0; i < part.size(); ++i) part[i] -= odds[i];
        exponentiate(odds, -1);
      } else {
        std::ranges::fill(odds, 1.0);
        std::ranges::fill(part, 0.0);
      }
      for (size_t i = 0; i < part.size(); ++i) odds[i] *= pairs[2 * i + 1] / pairs[2 * i];
      take_logarithms_of_one_plus(odds);
      for (size_t i = 0; i < part.size(); ++i) part[i] -= odds[i];
    });
  }

  BetaParts parts;
};

}  // namespace

std::span<const Family> beta_families() {
  static constexpr std::array kFamilies{family_of<Beta>("beta"), family_of<LogBeta>("log_beta")};
  return kFamilies;
}

}  // namespace sampling

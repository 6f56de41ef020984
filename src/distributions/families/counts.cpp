// The Bernoulli, binomial and Poisson families.
#include <array>
#include <cmath>

#include "distributions/families/count_family.hpp"
#include "numeric/saddle_point.hpp"

namespace sampling {
namespace {

struct Binomial {
  static constexpr bool kDiscrete = true;

  explicit Binomial(Parameters parameters) {
    parameters.expect(parameters.all().size() == 2, "{trials, p}");
    trials = parameters.count("trials");
    p = parameters.probability("p");
    rarer = std::min(p, 1 - p);
    if (trials * rarer < kSmallMean) {
      mass_at_zero = std::exp(trials * std::log1p(-rarer));
      return;
    }
    const double sd = std::sqrt(trials * p * (1 - p));
    const double b = 1.15 + 2.53 * sd;
    const double whole = std::floor(trials * rarer);
    const double mode = std::floor((trials + 1) * rarer);
    hat = {-0.0873 + 0.0248 * b + 0.01 * rarer,
           b,
           whole,
           std::fma(trials, rarer, -whole) + 0.5,
           0.92 - 4.2 / b,
           (2.83 + 5.1 / b) * sd,
           {mode, (trials - mode) / (mode + 1) * (rarer / (1 - rarer)), {mode + 1, trials - mode}}};
  }

  double ratio(double k) const { return (trials - k) / (k + 1) * (p / (1 - p)); }
  double log_mass_of_rarer(double k) const {
    return k >= 0 && k <= trials ? binomial_log_mass(k, trials - k, rarer, 1 - rarer) : -kInfinity;
  }

  double draw(Rng& rng) const {
    const double k =
        trials * rarer < kSmallMean
            ? search_from_zero(rng, mass_at_zero, [&](int j) { return rarer / (1 - rarer) * (trials - j) / (j + 1); })
            : hat.draw(rng, [this](double j) { return log_mass_of_rarer(j); });
    return p > 0.5 ? trials - k : k;
  }
  double log_density(double x) const {
    return is_count(x, 0, trials) ? binomial_log_mass(x, trials - x, p, 1 - p) : -kInfinity;
  }
  double tail(Tail tail, double x) const {
    const double k = std::floor(x);
    if (k < 0 || k >= trials) return real((k >= 0) == (tail == Tail::lower));
    return beta_tail(tail == Tail::lower ? Tail::upper : Tail::lower, p, k + 1, trials - k);
  }
  double quantile(double level) const { return count_quantile(*this, level, p == 1 ? trials : 0, p == 0 ? 0 : trials); }
  Moments moments() const { return {trials * p, trials * p * (1 - p)}; }

  double trials;
  double p;
  double rarer;  // the chance of the rarer outcome, which is what is counted
  double mass_at_zero = 0;
  Hat hat;
};

struct Bernoulli {
  static constexpr bool kDiscrete = true;

  explicit Bernoulli(Parameters parameters) {
    parameters.expect(parameters.all().size() == 1, "{p}");
    p = parameters.probability("p");
  }

  void fill(Rng& rng, std::span<double> out) const {
    fill_and_map(
        out, [&](auto part) { rng.fill_uniform(part); }, [chance = p](double u) { return u < chance ? 1.0 : 0.0; });
  }
  double log_density(double x) const { return x == 1 ? std::log(p) : x == 0 ? std::log1p(-p) : -kInfinity; }
  double tail(Tail tail, double x) const {
    const double above = x < 0 ? 1 : x < 1 ? p : 0;
    return tail == Tail::upper ? above : 1 - above;
  }
  double quantile(double level) const { return real(p == 1 || level > 1 - p || (level == 1 && p > 0)); }
  Moments moments() const { return {p, p * (1 - p)}; }

  double p;
};

struct Poisson {
  static constexpr bool kDiscrete = true;

  explicit Poisson(Parameters parameters) {
    parameters.expect(parameters.all().size() == 1, "{mean}");
    mean = parameters.finite("mean");
    parameters.require(mean >= 0 && mean <= 1e15, "from 0 to 1e15");
    if (mean < kSmallMean) {
      mass_at_zero = std::exp(-mean);
      return;
    }
    const double b = 0.931 + 2.53 * std::sqrt(mean);
    const double mode = std::floor(mean);
    hat = {-0.059 + 0.02483 * b,
           b,
           mode,
           mean - mode + 0.43,
           0.9277 - 3.6224 / (b - 2),
           (1.1239 + 1.1328 / (b - 3.4)) / std::exp(log_density(mode)),
           {mode, ratio(mode), {mode + 1}}};
  }

  double ratio(double k) const { return mean / (k + 1); }
  double draw(Rng& rng) const {
    if (mean < kSmallMean) return search_from_zero(rng, mass_at_zero, [this](int k) { return ratio(k); });
    return hat.draw(rng, [this](double k) { return log_density(k); });
  }
  double log_density(double x) const { return is_count(x, 0, kInfinity) ? poisson_log_mass(x, mean) : -kInfinity; }
  double tail(Tail tail, double x) const {
    if (x < 0 || x > 0x1p60) return real((x >= 0) == (tail == Tail::lower));
    return gamma_tail(tail == Tail::lower ? Tail::upper : Tail::lower, mean, std::floor(x) + 1);
  }
  double quantile(double p) const { return mean == 0 ? 0 : p == 1 ? kInfinity : count_quantile(*this, p, 0, 0x1p53); }
  Moments moments() const { return {mean, mean}; }

  double mean;
  double mass_at_zero = 0;
  Hat hat;
};

}  // namespace

std::span<const Family> count_families() {
  static constexpr std::array kFamilies{family_of<Bernoulli>("bernoulli"), tabled_family<Binomial>("binomial"),
                                        tabled_family<Poisson>("poisson")};
  return kFamilies;
}

}  // namespace sampling

// The Bernoulli, binomial, Poisson and hypergeometric families. Without a table, they search the CDF from 0 below a
// mean of 10; from there on they use rejection, whose rounds succeed with probability above a half whatever the
// parameters.
#include <array>
#include <cmath>

#include "core/real.hpp"
#include "distributions/families/count_methods.hpp"
#include "distributions/families/count_table.hpp"
#include "distributions/families/family.hpp"
#include "numeric/normal.hpp"
#include "numeric/saddle_point.hpp"

namespace sampling {
namespace {

constexpr double kSmallMean = 10;

bool is_count(double x, double low, double high) {
  return x >= low && x <= high && std::isfinite(x) && x == std::floor(x);
}

// The law as a handle holds it.
template <class Law>
struct WithTable : Law {
  explicit WithTable(Parameters parameters)
      : Law(parameters),
        table(CountTable::of(Law::moments(), Law::quantile(0), [this](double k) { return Law::ratio(k); })) {}

  void fill(Rng& rng, std::span<double> out) const {
    if (table) return table->fill(rng, out);
    draw_from<Law>(*this, rng, out);
  }

  std::optional<CountTable> table;
};

template <class Law>
constexpr Family tabled_family(std::string_view name) {
  return {name, family_of<WithTable<Law>>(name).make, family_of<Law>(name).draw};
}

// The least count in [low, high] whose CDF reaches p: strides out from the normal approximation, then bisection.
double count_quantile(const auto& law, double p, double low, double high) {
  if (p == 0 || p == 1 || low == high) return p == 1 ? high : low;
  const Moments moments = law.moments();
  double guess = std::floor(moments.mean + std::sqrt(moments.variance) * normal_quantile(p));
  for (double stride = 1; low < high; stride *= 2) {
    guess = std::clamp(guess, low, high - 1);
    const bool reached =
        law.tail(Tail::lower, guess) >= p - 64 * kEpsilon * std::min(p, 1 - p);  // a tie may round down
    (reached ? high : low) = reached ? guess : guess + 1;
    const double half = std::floor((high - low) / 2);
    guess = reached ? high - std::min(stride, half + 1) : low + std::min(stride - 1, half);
  }
  return low;
}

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

// The successes among the balls drawn from an urn.
struct Balls {
  double successes;
  double failures;
  double drawn;

  double total() const { return successes + failures; }
  double least() const { return std::max(0.0, drawn - failures); }
  double most() const { return std::min(drawn, successes); }
  double ratio(double k) const { return (successes - k) / (k + 1) * ((drawn - k) / (failures - drawn + k + 1)); }

  // Two binomials over a third, at any chance; the sampling fraction keeps all three near their modes.
  double log_mass(double k) const {
    if (!is_count(k, least(), most())) return -kInfinity;
    if (least() == most()) return 0;
    const double p = drawn / total();
    const double q = (total() - drawn) / total();
    return binomial_log_mass(k, successes - k, p, q) + binomial_log_mass(drawn - k, failures - (drawn - k), p, q) -
           binomial_log_mass(drawn, total() - drawn, p, q);
  }

  Moments moments() const {
    if (least() == most()) return {least(), 0};
    const double mean = drawn * (successes / total());
    return {mean, mean * (failures / total()) * ((total() - drawn) / (total() - 1))};
  }

  // Of k or fewer, for a k below the mean. It takes a few sds of terms.
  double mass_up_to(double k) const {
    double sum = 0;
    double term = 1;
    const double log_first = log_mass(k);
    while (k >= least() && term > 1e-18 * sum) {
      sum += term;
      term /= ratio(--k);
    }
    return sum * std::exp(log_first);
  }
};

struct Hypergeometric {
  static constexpr bool kDiscrete = true;

  explicit Hypergeometric(Parameters parameters) {
    parameters.expect(parameters.all().size() == 3, "{successes, failures, drawn}");
    urn.successes = parameters.count("successes");
    urn.failures = parameters.count("failures");
    parameters.require(urn.failures <= 0x1p53 - urn.successes, "at most 2^53 - successes");
    urn.drawn = parameters.count("drawn");
    parameters.require(urn.drawn <= urn.total(), "at most successes + failures");
    small = {std::min(urn.successes, urn.failures), std::max(urn.successes, urn.failures),
             std::min(urn.drawn, urn.total() - urn.drawn)};
    spread = small.moments();
    if (spread.mean < kSmallMean) {
      mass_at_zero = std::exp(small.log_mass(0));
      return;
    }
    double mode = std::floor((small.drawn + 1) * ((small.successes + 1) / (small.total() + 2)));
    mode += real(small.ratio(mode) > 1);
    parabola = {mode,
                small.ratio(mode),
                {mode + 1, small.successes - mode, small.drawn - mode, small.failures - small.drawn + mode + 1}};
  }

  double ratio(double k) const { return urn.ratio(k); }

  // The ratio of uniforms, with Stadlober's (1990) bound on the width.
  double draw_by_rejection(Rng& rng) const {
    const double width = 1.7155277699214135 * std::sqrt(spread.variance + 0.5) + 0.8989161620588988;
    const double whole = std::floor(spread.mean);
    for (;;) {
      const double u = rng.uniform();
      const double k = whole + floor_of(spread.mean - whole + 0.5 + width * (rng.uniform() - 0.5) / u);
      if (parabola.is_under(k, 2 * std::log(u), [this](double j) { return small.log_mass(j); })) return k;
    }
  }

  double draw(Rng& rng) const {
    double k = spread.mean < kSmallMean ? search_from_zero(rng, mass_at_zero, [this](int j) { return small.ratio(j); })
                                        : draw_by_rejection(rng);
    if (small.drawn < urn.drawn) k = small.successes - k;
    return urn.successes > urn.failures ? urn.drawn - k : k;
  }
  double log_density(double x) const { return urn.log_mass(x); }
  double tail(Tail tail, double x) const {
    const double k = std::floor(x);
    if (k < urn.least() || k >= urn.most()) return real((k >= urn.most()) == (tail == Tail::lower));
    const bool lower = k + 0.5 < urn.moments().mean;
    const double nearer =
        lower ? urn.mass_up_to(k) : Balls{urn.failures, urn.successes, urn.drawn}.mass_up_to(urn.drawn - k - 1);
    return lower == (tail == Tail::lower) ? nearer : 1 - nearer;
  }
  double quantile(double p) const { return count_quantile(*this, p, urn.least(), urn.most()); }
  Moments moments() const { return urn.moments(); }

  Balls urn{};
  Balls small{};  // counts the rarer colour in the smaller of the drawn and the undrawn
  Moments spread{};
  double mass_at_zero = 0;
  Parabola parabola;
};

}  // namespace

std::span<const Family> count_families() {
  static constexpr std::array kFamilies{family_of<Bernoulli>("bernoulli"), tabled_family<Binomial>("binomial"),
                                        tabled_family<Poisson>("poisson"),
                                        tabled_family<Hypergeometric>("hypergeometric")};
  return kFamilies;
}

}  // namespace sampling

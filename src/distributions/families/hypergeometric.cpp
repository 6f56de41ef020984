// The hypergeometric family.

#include "distributions/families/count_family.hpp"
#include "numeric/saddle_point.hpp"

namespace sampling {
namespace {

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

Family hypergeometric_family() { return tabled_family<Hypergeometric>("hypergeometric"); }

}  // namespace sampling

// What the families of counts share. Without a table, they search the CDF from 0 below a mean of 10. From there on they
// use rejection, whose rounds succeed with probability above a half whatever the parameters.
#pragma once

#include <cmath>

#include "core/real.hpp"
#include "distributions/families/count_methods.hpp"
#include "distributions/families/count_steps.hpp"
#include "distributions/families/count_table.hpp"
#include "distributions/families/family.hpp"
#include "numeric/normal.hpp"

namespace sampling {

inline constexpr double kSmallMean = 10;

inline bool is_count(double x, double low, double high) {
  return x >= low && x <= high && std::isfinite(x) && x == std::floor(x);
}

// The law as a handle holds it.
template <class Law>
struct WithTable : Law {
  explicit WithTable(Parameters parameters)
      : Law(parameters),
        table(CountTable::of(Law::moments(), Law::quantile(0), [this](double k) { return Law::ratio(k); })),
        steps(CountSteps::of(Law::moments(), [law = Law(*this)](double k) { return law.log_density(k); })) {}

  void fill(Rng& rng, std::span<double> out) const {
    if (table) return table->fill(rng, out);
    if (steps) return steps->fill(rng, out);
    draw_from<Law>(*this, rng, out);
  }

  std::optional<CountTable> table;
  std::optional<CountSteps> steps;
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

}  // namespace sampling

#include "numeric/intervals.hpp"

#include <cmath>

#include "numeric/special.hpp"

namespace sampling {

double Intervals::critical_value(double df) {
  if (!(df > 0)) return kNaN;
  const auto [entry, is_new] = critical_values_.try_emplace(df);
  if (is_new) entry->second = -student_quantile(tail_, df);
  return entry->second;
}

Limits Intervals::wald(double estimate, double se, double df) {
  const double margin = critical_value(df) * se;
  return {estimate - margin, estimate + margin};
}

Limits Intervals::logit(double p, double se, double df) {
  const Limits odds = wald(std::log(p / (1 - p)), se / (p * (1 - p)), df);
  return {1 / (1 + std::exp(-odds.low)), 1 / (1 + std::exp(-odds.high))};
}

Limits Intervals::exact(double p, double trials) const {
  return {p > 0 ? beta_quantile(tail_, trials * p, trials * (1 - p) + 1) : 0,
          p < 1 ? beta_quantile(1 - tail_, trials * p + 1, trials * (1 - p)) : 1};
}

Limits Intervals::korn_graubard(double p, double se, double df, size_t n) {
  const double penalty = square(critical_value(n > 1 ? real(n - 1) : df) / critical_value(df));
  const double size = penalty * (p > 0 && p < 1 ? p * (1 - p) / square(se) : real(n));
  if (!(size > 0)) return {};
  if (size > 1e12) return wald(p, se, df);  // the same by now, and safe where se is 0
  return exact(p, size);
}

}  // namespace sampling

// Confidence intervals from an estimate, its standard error and its degrees of freedom.
#pragma once

#include <cstddef>
#include <map>

#include "core/real.hpp"

namespace sampling {

struct Limits {
  double low = kNaN;
  double high = kNaN;
};

// Every interval is undefined without a positive df.
class Intervals {
 public:
  explicit Intervals(double level) : tail_((1 - level) / 2) {}

  // Of Student's t.
  double critical_value(double df);

  Limits wald(double estimate, double se, double df);

  // For a proportion strictly between 0 and 1.
  Limits logit(double p, double se, double df);

  // Clopper and Pearson's, for a proportion p of independent trials.
  Limits exact(double p, double trials) const;

  // The same at the effective sample size (Korn and Graubard 1998), or at n where p is 0 or 1.
  Limits korn_graubard(double p, double se, double df, size_t n);

 private:
  double tail_;
  std::map<double, double> critical_values_;
};

}  // namespace sampling

// The estimators. Each gives its estimate and the terms of its rows, and knows nothing of the design.
#pragma once

#include <span>
#include <vector>

#include "survey/design/scores.hpp"
#include "survey/estimate/domains.hpp"

namespace sampling {

struct Fit {
  // How the estimate follows from the totals of the terms.
  enum class Form { total, mean, ratio, variance };

  Form form;
  double estimate;
  // To first order the estimate moves as the total of slope x (first term + offset). The first term has total 0.
  double slope;
  double offset;
  double weight;       // the sum of the weights
  double denominator;  // of a ratio
  Scores scores;
  int exponent = 0;  // the estimate and its error are in units of 2^exponent

  // How far the estimate moves when the totals move by `change`. NaN if it is then undefined.
  double shift(const Totals& change) const;
};

// A fit refers to the terms held here, so it lasts until the next.
class Estimators {
 public:
  explicit Estimators(Pulse& pulse) : pulse_(pulse) {}

  Fit total(const Domain& domain, double divisor);
  Fit mean(const Domain& domain);
  Fit ratio(const Domain& domain);
  Fit variance(const Domain& domain, size_t n);
  Fit share_up_to(const Domain& domain, double limit);

 private:
  double weighted_total(const Domain& domain, std::span<const double> values);
  void fill(std::vector<double>& terms, size_t size, const auto& term);
  Fit centre_first(const Domain& domain);

  Pulse& pulse_;
  std::vector<double> first_;
  std::vector<double> second_;
};

}  // namespace sampling

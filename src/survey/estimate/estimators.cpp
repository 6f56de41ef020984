#include "survey/estimate/estimators.hpp"

#include <cmath>

#include "numeric/sums.hpp"

namespace sampling {
namespace {

double weighted_total(const Domain& domain, std::span<const double> values) {
  Sum total;
  for (size_t k = 0; k < values.size(); ++k) total += domain.weights[k] * values[k];
  return total.value();
}

// NaN if a replicate has taken away all but rounding error.
double remaining(double before, double change) {
  return std::abs(before + change) > 1e-11 * std::abs(before) ? before + change : kNaN;
}

}  // namespace

double Fit::shift(const Totals& change) const {
  switch (form) {
    case Form::total: return slope * (change.first + offset * change.weight);
    case Form::mean: return change.first / remaining(weight, change.weight);
    case Form::ratio: return change.first / remaining(denominator, change.second);
    case Form::variance: break;
  }
  const double new_weight = remaining(weight, change.weight);
  return slope * weight * (change.first / new_weight - square(change.second / new_weight));
}

// The mean of the first terms, which it centres. A second pass finds what the first lost to rounding.
Fit Estimators::centre_first(const Domain& domain) {
  const double weight = sum_of(domain.weights);
  double mean = 0;
  for (int pass = 0; pass < 2 && weight != 0; ++pass) {
    const double rest = weighted_total(domain, first_) / weight;
    for (double& term : first_) term -= rest;
    mean += rest;
  }
  return {Fit::Form::mean,
          weight != 0 ? mean : kNaN,
          1 / weight,
          0,
          weight,
          0,
          {domain.rows, domain.units, domain.weights, first_, {}}};
}

Fit Estimators::mean(const Domain& domain) {
  first_.assign(domain.y.begin(), domain.y.end());
  return centre_first(domain);
}

Fit Estimators::total(const Domain& domain, double divisor) {
  Fit fit = mean(domain);
  fit.form = Fit::Form::total;
  fit.slope = 1 / divisor;
  fit.offset = fit.weight != 0 ? fit.estimate : 0;
  fit.estimate = weighted_total(domain, domain.y) / divisor;
  return fit;
}

Fit Estimators::ratio(const Domain& domain) {
  const double denominator = weighted_total(domain, domain.x);
  first_.assign(domain.y.begin(), domain.y.end());
  double ratio = denominator != 0 ? 0 : kNaN;
  for (int pass = 0; pass < 2; ++pass) {
    const double rest = weighted_total(domain, first_) / denominator;
    for (size_t k = 0; k < first_.size(); ++k) first_[k] = std::fma(-rest, domain.x[k], first_[k]);
    ratio += rest;
  }
  return {Fit::Form::ratio,
          ratio,
          1 / denominator,
          0,
          sum_of(domain.weights),
          denominator,
          {domain.rows, domain.units, domain.weights, first_, domain.x}};
}

// The weighted mean square times n / (n - 1), which is unbiased under simple sampling.
Fit Estimators::variance(const Domain& domain, size_t n) {
  mean(domain);
  second_ = first_;
  for (double& term : first_) term *= term;
  Fit fit = centre_first(domain);
  const double correction = n > 1 ? real(n) / real(n - 1) : kNaN;
  fit.form = Fit::Form::variance;
  fit.estimate *= correction;
  fit.slope *= correction;
  fit.scores.second = second_;
  return fit;
}

Fit Estimators::share_up_to(const Domain& domain, double limit) {
  first_.resize(domain.size());
  for (size_t k = 0; k < first_.size(); ++k) first_[k] = real(domain.y[k] <= limit);
  return centre_first(domain);
}

}  // namespace sampling

#include "survey/estimate/estimators.hpp"

#include <cmath>

#include "core/paced.hpp"
#include "numeric/sums.hpp"
#include "numeric/units.hpp"

namespace sampling {
namespace {

Scores scores_of(const Domain& domain, std::span<const double> first, std::span<const double> second) {
  return {domain.rows, domain.units, domain.weights, first, second, std::ldexp(1.0, -domain.exponents.weights)};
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

double Estimators::weighted_total(const Domain& domain, std::span<const double> values) {
  Sum total;
  for (const size_t k : Paced(values.size(), pulse_)) total += domain.weights[k] * values[k];
  return total.value();
}

void Estimators::fill(std::vector<double>& terms, size_t size, const auto& term) {
  if (size > terms.capacity()) terms = paced_vector<double>(size, pulse_);
  terms.resize(size);
  for (const size_t k : Paced(size, pulse_)) terms[k] = term(k);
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
  return {Fit::Form::mean, weight != 0 ? mean : kNaN, 1 / weight, 0, weight, 0, scores_of(domain, first_, {})};
}

Fit Estimators::mean(const Domain& domain) {
  fill(first_, domain.size(), [&](size_t k) { return domain.y[k]; });
  Fit fit = centre_first(domain);
  fit.exponent = domain.exponents.y;
  return fit;
}

Fit Estimators::total(const Domain& domain, double divisor) {
  Fit fit = mean(domain);
  fit.form = Fit::Form::total;
  const int of_divisor = unit_exponent(divisor);
  divisor = std::ldexp(divisor, -of_divisor);
  fit.exponent += domain.exponents.weights - of_divisor;
  fit.slope = 1 / divisor;
  fit.offset = fit.weight != 0 ? fit.estimate : 0;
  fit.estimate = weighted_total(domain, domain.y) / divisor;
  return fit;
}

Fit Estimators::ratio(const Domain& domain) {
  const double denominator = weighted_total(domain, domain.x);
  fill(first_, domain.size(), [&](size_t k) { return domain.y[k]; });
  double ratio = denominator != 0 ? 0 : kNaN;
  for (int pass = 0; pass < 2; ++pass) {
    const double rest = weighted_total(domain, first_) / denominator;
    for (const size_t k : Paced(first_.size(), pulse_)) first_[k] = std::fma(-rest, domain.x[k], first_[k]);
    ratio += rest;
  }
  return {Fit::Form::ratio,
          ratio,
          1 / denominator,
          0,
          sum_of(domain.weights),
          denominator,
          scores_of(domain, first_, domain.x),
          domain.exponents.y - domain.exponents.x};
}

// The weighted mean square times n / (n - 1), which is unbiased under simple sampling.
Fit Estimators::variance(const Domain& domain, size_t n) {
  mean(domain);
  fill(second_, domain.size(), [&](size_t k) { return first_[k]; });
  for (double& term : first_) term *= term;
  Fit fit = centre_first(domain);
  const double correction = n > 1 ? real(n) / real(n - 1) : kNaN;
  fit.form = Fit::Form::variance;
  fit.estimate *= correction;
  fit.slope *= correction;
  fit.scores.second = second_;
  fit.exponent = 2 * domain.exponents.y;
  return fit;
}

Fit Estimators::share_up_to(const Domain& domain, double limit) {
  fill(first_, domain.size(), [&](size_t k) { return real(domain.y[k] <= limit); });
  return centre_first(domain);
}

}  // namespace sampling

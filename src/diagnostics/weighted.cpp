#include "diagnostics/weighted.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/parallel.hpp"
#include "diagnostics/analysis.hpp"
#include "diagnostics/convergence.hpp"
#include "diagnostics/warnings.hpp"
#include "numeric/series.hpp"
#include "numeric/sums.hpp"
#include "numeric/weighted_cdf.hpp"

namespace sampling {
namespace {

// Of the mean of the terms, which it overwrites.
double standard_error(const Draws& draws, std::span<double> terms) {
  if (!all_finite(terms)) return kNaN;
  if (is_constant(terms)) return terms.size() > 1 ? 0 : kNaN;
  const int exponent = standardise(terms).exponent;
  const double variance = variance_of(terms);
  double ess = real(terms.size());
  if (!draws.independent) {
    const size_t half = draws.count / 2;
    std::vector<double> halves;
    for (size_t chain = 0; chain < draws.chains; ++chain) {
      const auto series = terms.subspan(chain * draws.count, draws.count);
      for (const auto part : {series.first(half), series.last(half)})
        halves.insert(halves.end(), part.begin(), part.end());
    }
    Autocovariance autocovariance(2 * draws.chains, half);
    autocovariance.load(halves);
    ess = effective_sample_size(autocovariance, true).value;
  }
  return std::ldexp(std::sqrt(variance / ess), exponent);
}

double tail_of_terms(std::span<const double> terms) {
  std::vector<double> logs;
  for (const double term : terms) {
    if (term != 0 && std::isfinite(term)) logs.push_back(std::log(std::abs(term)));
  }
  return logs.empty() ? -kInfinity : pareto_tail(logs, false);
}

}  // namespace

MeanEstimate estimate_mean(const Draws& draws, const Weights* weights, std::span<const double> values, bool plain) {
  const double n = real(values.size());
  const auto share = [&](size_t i) { return weights ? weights->shares[i] : 1 / n; };
  const auto average = [&](const auto& f) {
    Sum sum;
    for (size_t i = 0; i < values.size(); ++i) sum += share(i) > 0 ? share(i) * f(values[i]) : 0;
    return sum.value();
  };
  double mean = average([](double value) { return value; });
  if (std::isfinite(mean)) mean += average([mean](double value) { return value - mean; });
  const double variance = average([mean](double value) { return square(value - mean); });

  // The estimate moves, to first order, as the plain mean of these does.
  std::vector<double> terms(values.size());
  for (size_t i = 0; i < terms.size(); ++i)
    terms[i] = share(i) > 0 ? n * share(i) * (values[i] - (plain ? 0 : mean)) : 0;
  double k = weights ? tail_of_terms(terms) : -kInfinity;
  if (weights && !plain && !(weights->pareto_k <= k)) k = weights->pareto_k;
  const double se = standard_error(draws, terms);
  if (!plain || !weights) return {mean, se, variance, k};
  const auto scaled = [&](double value) {
    return std::copysign(std::exp(std::log(std::abs(value)) + weights->log_mean), value);
  };
  return {scaled(mean), scaled(se), std::max(0.0, scaled(variance + square(mean)) - square(scaled(mean))), k};
}

Summary summarize_weighted(const Draws& draws, std::span<const double> probabilities, size_t threads,
                           ProgressCallback progress) {
  const Weights weights(*draws.find_statistic(statistic::kLogWeight), false);
  std::vector<Column> columns{{"mean", Style::estimate}, {"sd", Style::spread}};
  for (const std::string& name : quantile_names(probabilities, "quantiles")) columns.push_back({name, Style::estimate});
  columns.insert(columns.end(), {{"mcse_mean", Style::spread}, {"ess", Style::count}, {"pareto_k", Style::ratio}});
  Table table(draws.names, columns);
  const size_t workers = worker_count(threads, draws.dim());
  std::optional<Analysis> chains;  // without the weights, which cannot mend chains that have not mixed
  if (draws.are_known_chains()) chains.emplace(draws, CoordinateRequest{}, workers);
  parallel_for(draws.dim(), workers, progress, [&](size_t coordinate, size_t worker) {
    if (chains) chains->analyse(coordinate, worker);
    const std::vector<double> values = draws.coordinate(coordinate);
    const MeanEstimate estimate = estimate_mean(draws, &weights, values, false);
    const WeightedCdf cdf(values, weights.shares);
    std::vector cells{estimate.mean, std::sqrt(estimate.variance)};
    for (const double p : probabilities) cells.push_back(cdf.quantile(p, QuantileRule::math));
    cells.insert(cells.end(), {estimate.se, estimate.ess(), estimate.pareto_k});
    table.set_row(coordinate, cells);
  });

  Warnings warnings = draws.warnings;
  add_sampler_warnings(draws, warnings);
  if (chains) add_convergence_warnings(draws, chains->reports(), warnings);
  warn_of_tails(table, draws.size(), warnings);
  warn_of_few_effective(weights.ess, warnings);
  const auto ess = table.column(*table.find_column("ess"));
  Subjects undefined;
  for (size_t i = 0; i < ess.size(); ++i) {
    if (!std::isfinite(ess[i])) undefined.push_back(Subject::coordinate(i, draws.names[i]));
  }
  warn_of(std::move(undefined), "undefined_diagnostics", "Some cells are undefined for ",
          ", as the draws with weight are constant, not finite or too few.", warnings);
  return {std::move(table), std::move(warnings)};
}

}  // namespace sampling

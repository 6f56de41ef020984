#include "diagnostics/weighted.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/paced.hpp"
#include "core/parallel.hpp"
#include "diagnostics/analysis.hpp"
#include "diagnostics/convergence.hpp"
#include "diagnostics/warnings.hpp"
#include "numeric/series.hpp"
#include "numeric/sums.hpp"
#include "numeric/units.hpp"
#include "numeric/weighted_cdf.hpp"

namespace sampling {
namespace {

// Of the mean of the terms, which it overwrites.
double standard_error(const Draws& draws, std::span<double> terms, Pulse& pulse) {
  if (!all_finite(terms)) return kNaN;
  if (is_constant(terms)) return terms.size() > 1 ? 0 : kNaN;
  const int exponent = standardise(terms).exponent;
  const double variance = variance_of(terms);
  double ess = real(terms.size());
  if (!draws.independent) {
    const size_t half = draws.count / 2;
    // An odd chain loses its middle draw.
    for (size_t part = 1; draws.count % 2 == 1 && part < 2 * draws.chains; ++part) {
      const size_t dropped = (part + 1) / 2;
      paced_for(half, pulse, [&](size_t t) { terms[part * half + t] = terms[part * half + t + dropped]; });
    }
    Autocovariance autocovariance(2 * draws.chains, half, pulse);
    autocovariance.load(terms);
    ess = effective_sample_size(autocovariance, true).value;
  }
  return std::ldexp(std::sqrt(variance / ess), exponent);
}

double tail_of_terms(std::span<const double> terms, Pulse& pulse) {
  std::vector<double> logs;
  logs.reserve(terms.size());
  paced_for(terms.size(), pulse, [&](size_t i) {
    if (terms[i] != 0 && std::isfinite(terms[i])) logs.push_back(std::log(std::abs(terms[i])));
  });
  return logs.empty() ? -kInfinity : pareto_tail(logs, false, pulse);
}

}  // namespace

MeanEstimate estimate_mean(const Draws& draws, const Weights* weights, std::span<const double> values, bool plain,
                           Pulse pulse) {
  const double n = real(values.size());
  const auto share = [&](size_t i) { return weights ? weights->shares[i] : 1 / n; };
  const auto average = [&](const auto& f) {
    Sum sum;
    paced_for(values.size(), pulse, [&](size_t i) { sum += share(i) > 0 ? share(i) * f(values[i]) : 0; });
    return sum.value();
  };
  double mean = average([](double value) { return value; });
  if (std::isfinite(mean)) mean += average([mean](double value) { return value - mean; });
  // Squares are taken in a unit near the largest deviation, so that they neither vanish nor overflow.
  double reach = 0;
  paced_for(values.size(), pulse,
            [&](size_t i) { reach = std::max(reach, share(i) > 0 ? std::abs(values[i] - mean) : 0); });
  const double unit = std::ldexp(1.0, unit_exponent(reach));
  const double sd =
      unit *
      std::sqrt(average([mean, per_unit = 1 / unit](double value) { return square((value - mean) * per_unit); }));

  // The estimate moves, to first order, as the plain mean of these does.
  Vector terms(values.size());
  paced_for(terms.size(), pulse,
            [&](size_t i) { terms[i] = share(i) > 0 ? n * share(i) * (values[i] - (plain ? 0 : mean)) : 0; });
  double k = weights ? tail_of_terms(terms, pulse) : -kInfinity;
  if (weights && !plain && !(weights->pareto_k <= k)) k = weights->pareto_k;
  const double se = standard_error(draws, terms, pulse);
  if (!plain || !weights) return {mean, se, sd, k};
  const auto scaled = [&](double value) {
    return std::copysign(std::exp(std::log(std::abs(value)) + weights->log_mean), value);
  };
  const double root_mean_square = std::exp(std::log(std::hypot(sd, mean)) + weights->log_mean / 2);
  const double share_of_mean = root_mean_square > 0 ? square(scaled(mean) / root_mean_square) : 0;
  return {scaled(mean), scaled(se), root_mean_square * std::sqrt(std::max(0.0, 1 - share_of_mean)), k};
}

Summary summarize_weighted(const Draws& draws, std::span<const double> probabilities, size_t threads, Job& job) {
  const Weights weights(*draws.find_statistic(statistic::kLogWeight), false, Pulse(job));
  std::vector<Column> columns{{"mean", Style::estimate}, {"sd", Style::spread}};
  for (const std::string& name : quantile_names(probabilities, "quantiles")) columns.push_back({name, Style::estimate});
  columns.insert(columns.end(), {{"mcse_mean", Style::spread}, {"ess", Style::count}, {"pareto_k", Style::ratio}});
  Table table(draws.names, columns);
  const size_t workers = worker_count(threads, draws.dim());
  std::optional<Analysis> chains;  // without the weights, which cannot mend chains that have not mixed
  if (draws.are_known_chains()) chains.emplace(draws, CoordinateRequest{}, workers, job);
  job.for_each(draws.dim(), workers, [&](size_t coordinate, size_t worker) {
    if (chains) chains->analyse(coordinate, worker);
    const std::vector<double> values = draws.coordinate(coordinate);
    const MeanEstimate estimate = estimate_mean(draws, &weights, values, false, Pulse(job));
    const WeightedCdf cdf(values, weights.shares, Pulse(job));
    std::vector cells{estimate.mean, estimate.sd};
    for (const double p : probabilities) cells.push_back(cdf.quantile(p, QuantileRule::math));
    cells.insert(cells.end(), {estimate.se, estimate.ess(), estimate.pareto_k});
    table.set_row(coordinate, cells);
    job.advance(coordinate > 0 ? 1 : 0);  // the last unit waits for the text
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
  Summary summary(std::move(table), std::move(warnings), Pulse(job));
  job.finish();
  return summary;
}

}  // namespace sampling

#include "diagnostics/weights.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/values.hpp"
#include "diagnostics/convergence.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

constexpr std::array kWeightsOptions{kSmoothOption};

struct Pareto {
  double k;
  double scale;
};

// Zhang and Stephens (2009): the posterior mean of -k / scale over a grid, for ascending excesses.
Pareto fit_pareto(std::span<const double> excesses) {
  const double n = real(excesses.size());
  const double quartile = excesses[(excesses.size() + 2) / 4 - 1];
  const auto shape_at = [&](double theta) {
    double sum = 0;
    for (const double excess : excesses) sum += std::log1p(-theta * excess);
    return sum / n;
  };
  std::vector<double> thetas(30 + static_cast<size_t>(std::sqrt(n)));
  std::vector<double> likelihoods(thetas.size());
  for (size_t j = 0; j < thetas.size(); ++j) {
    thetas[j] = 1 / excesses.back() + (1 - std::sqrt(real(thetas.size()) / (real(j) + 0.5))) / (3 * quartile);
    const double k = shape_at(thetas[j]);
    likelihoods[j] = n * (std::log(-thetas[j] / k) - k - 1);
  }
  const double best = *std::max_element(likelihoods.begin(), likelihoods.end());
  for (double& likelihood : likelihoods) likelihood = std::exp(likelihood - best);
  const double theta = std::inner_product(thetas.begin(), thetas.end(), likelihoods.begin(), 0.0) / sum_of(likelihoods);
  const double k = shape_at(theta);
  return {(n * k + 5) / (n + 10), -k / theta};  // a weak prior draws k towards a half
}

}  // namespace

void check_log_weights(std::span<const double> log_weights) {
  require_each(log_weights, "log_weights", "finite or -inf", [](double value) { return value < kInfinity; });
  if (std::any_of(log_weights.begin(), log_weights.end(), [](double value) { return value > -kInfinity; })) return;
  fail(SAMPLING_INVALID_ARGUMENT, "None of the ", log_weights.size(),
       " log weights is above -inf, so no draw has any weight.");
}

double pareto_tail(std::span<double> log_weights, bool smooth) {
  const double n = real(log_weights.size());
  const auto size = static_cast<size_t>(std::ceil(std::min(n / 5, 3 * std::sqrt(n))));
  if (size < 5) return kNaN;
  std::vector<std::pair<double, size_t>> ranked(log_weights.size());
  for (size_t i = 0; i < ranked.size(); ++i) ranked[i] = {log_weights[i], i};
  const auto tail = std::span(ranked).last(size);
  std::nth_element(ranked.begin(), ranked.end() - static_cast<ptrdiff_t>(size) - 1, ranked.end());
  std::sort(tail.begin(), tail.end());
  const double top = tail.back().first;
  if (top - tail.front().first <= 1e-10 * (1 + std::abs(top))) return -kInfinity;

  const double cutoff = std::exp(ranked[ranked.size() - size - 1].first - top);
  std::vector<double> excesses(size);
  for (size_t i = 0; i < size; ++i) excesses[i] = std::exp(tail[i].first - top) - cutoff;
  // Where a quarter of the tail is lost to underflow beside the largest weight, it is as heavy as can be.
  if (tail[size / 4].first > -kInfinity && std::exp(tail[size / 4].first - top) < 1e-300) return kInfinity;
  const Pareto fit = fit_pareto(excesses);
  for (size_t i = 0; i < size && smooth && std::isfinite(fit.k); ++i) {
    const double quantile = fit.scale * std::expm1(-fit.k * std::log1p(-(real(i) + 0.5) / real(size))) / fit.k;
    if (tail[i].first > -kInfinity) log_weights[tail[i].second] = top + std::min(0.0, std::log(quantile + cutoff));
  }
  return fit.k;
}

Weights::Weights(std::span<const double> log_weights, bool smooth)
    : logs(log_weights.begin(), log_weights.end()), shares(logs.size()) {
  check_log_weights(log_weights);
  const double top = *std::max_element(logs.begin(), logs.end());
  for (double& value : logs) value -= top;
  pareto_k = pareto_tail(logs, smooth);
  std::transform(logs.begin(), logs.end(), shares.begin(), [](double value) { return std::exp(value); });
  const double total = sum_of(shares);
  log_mean = top + std::log(total / real(logs.size()));
  Sum squares;
  for (size_t i = 0; i < logs.size(); ++i) {
    logs[i] -= std::log(total);
    squares += square(shares[i] /= total);
  }
  ess = 1 / squares.value();
}

void warn_of_tails(const Table& table, size_t draws, Warnings& warnings) {
  const double limit = std::min(1 - 1 / std::log10(real(draws)), 0.7);
  const auto shapes = table.column(*table.find_column("pareto_k"));
  Subjects heavy;
  Subjects unknown;
  for (size_t row = 0; row < table.rows(); ++row) {
    if (shapes[row] > limit) heavy.push_back(table.subject(row));
    if (std::isnan(shapes[row])) unknown.push_back(table.subject(row));
  }
  warn_of(std::move(heavy), "high_pareto_k", text("Pareto k is above ", fixed(limit, 2), " for "),
          ": a few draws dominate, so the estimates and their errors are unreliable. Use a proposal that is wider or "
          "has heavier tails.",
          warnings, [&](const Subject& row) {
            return text(row.name, " (", fixed(shapes[static_cast<size_t>(row.index)], 2), ")");
          });
  warn_of(std::move(unknown), "undefined_pareto_k", "Pareto k is undefined for ",
          ", as the largest weights are too few or tied, so their tail is unchecked.", warnings);
}

void warn_of_few_effective(double ess, Warnings& warnings) {
  if (ess >= kLeastEssPerChain) return;
  warnings.push_back(
      {"low_ess",
       text("The weights are worth only ", significant(ess, 3),
            " equal ones, so the errors are unreliable. Take more draws, or use a proposal nearer the target.")});
}

void warn_of_idle_smoothing(const Settings& settings, const Weights& weights, Warnings& warnings) {
  if (settings.flag("smooth") && !std::isfinite(weights.pareto_k))
    warnings.push_back(idle_option("smooth", "no Pareto distribution could be fitted to the largest weights"));
}

OptionTable smoothing_options() { return kWeightsOptions; }

Summary summarize_weights(std::span<const double> log_weights, const Options& options) {
  const Settings settings(options, "a summary of weights", {kWeightsOptions});
  const Weights plain(log_weights, false);
  const double n = real(log_weights.size());
  const double ess = settings.flag("smooth") ? Weights(log_weights, true).ess : plain.ess;
  Table table({"weights"}, {{"log_normalizer", Style::estimate},
                            {"se", Style::spread},
                            {"ess", Style::count},
                            {"pareto_k", Style::ratio},
                            {"n", Style::count}});
  table.set_row(0, {plain.log_mean, std::sqrt(n * variance_of(plain.shares)), ess, plain.pareto_k, n});
  Warnings warnings;
  warn_of_tails(table, log_weights.size(), warnings);
  warn_of_few_effective(ess, warnings);
  warn_of_idle_smoothing(settings, plain, warnings);
  return {std::move(table), std::move(warnings)};
}

}  // namespace sampling

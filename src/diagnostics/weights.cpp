#include "diagnostics/weights.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/paced.hpp"
#include "core/values.hpp"
#include "diagnostics/convergence.hpp"
#include "diagnostics/pareto.hpp"
#include "diagnostics/ranks.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

constexpr std::array kWeightsOptions{kSmoothOption};

}  // namespace

void check_log_weights(std::span<const double> log_weights) {
  require_each(log_weights, "log_weights", "finite or -inf", [](double value) { return value < kInfinity; });
  if (std::any_of(log_weights.begin(), log_weights.end(), [](double value) { return value > -kInfinity; })) return;
  fail(SAMPLING_INVALID_ARGUMENT, "None of the ", log_weights.size(),
       " log weights is above -inf, so no draw has any weight.");
}

double pareto_tail(std::span<double> log_weights, bool smooth, Pulse& pulse) {
  const double n = real(log_weights.size());
  const auto size = static_cast<size_t>(std::ceil(std::min(n / 5, 3 * std::sqrt(n))));
  if (size < 5) return kNaN;
  const std::vector<Ranked> ranked = outermost(log_weights, End::high, size + 1, pulse);
  const auto tail = std::span(ranked).last(size);
  const double top = tail.back().value;
  if (top - tail.front().value <= 1e-10 * (1 + std::abs(top))) return -kInfinity;

  const double cutoff = std::exp(ranked.front().value - top);
  std::vector<double> excesses(size);
  for (size_t i = 0; i < size; ++i) excesses[i] = std::exp(tail[i].value - top) - cutoff;
  // Where a quarter of the tail is lost to underflow beside the largest weight, it is as heavy as can be.
  if (tail[size / 4].value > -kInfinity && std::exp(tail[size / 4].value - top) < 1e-300) return kInfinity;
  const Pareto fit = fit_pareto(excesses, pulse);
  for (size_t i = 0; i < size && smooth && std::isfinite(fit.k); ++i) {
    const double quantile = fit.scale * std::expm1(-fit.k * std::log1p(-(real(i) + 0.5) / real(size))) / fit.k;
    if (tail[i].value > -kInfinity) log_weights[tail[i].index] = top + std::min(0.0, std::log(quantile + cutoff));
  }
  return fit.k;
}

Weights::Weights(std::span<const double> log_weights, bool smooth, Pulse pulse) {
  check_log_weights(log_weights);
  const double top = std::ranges::max(log_weights);
  paced_resize(logs, log_weights.size(), pulse);
  paced_resize(shares, log_weights.size(), pulse);
  paced_for(logs.size(), pulse, [&](size_t i) { logs[i] = log_weights[i] - top; });
  pareto_k = pareto_tail(logs, smooth, pulse);
  paced_for(logs.size(), pulse, [this](size_t i) { shares[i] = std::exp(logs[i]); });
  const double total = sum_of(shares);
  log_mean = top + std::log(total / real(logs.size()));
  Sum squares;
  paced_for(logs.size(), pulse, [&, log_total = std::log(total)](size_t i) {
    logs[i] -= log_total;
    squares += square(shares[i] /= total);
  });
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
  Progress progress(settings.progress(), 1);
  const Weights plain(log_weights, false, Pulse(progress));
  const double n = real(log_weights.size());
  const double ess = settings.flag("smooth") ? Weights(log_weights, true, Pulse(progress)).ess : plain.ess;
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
  progress.finish();
  return {std::move(table), std::move(warnings)};
}

}  // namespace sampling

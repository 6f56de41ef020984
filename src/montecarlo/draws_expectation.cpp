#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "core/pace.hpp"
#include "core/parallel.hpp"
#include "diagnostics/convergence.hpp"
#include "diagnostics/doubts.hpp"
#include "diagnostics/tails.hpp"
#include "diagnostics/weighted.hpp"
#include "montecarlo/estimate_table.hpp"
#include "montecarlo/expectation.hpp"

namespace sampling {
namespace {

constexpr std::array kDrawsExpectationOptions{
    Option{.name = "weighting",
           .type = OptionType::choice,
           .choices = "self_normalized plain",
           .help =
               "Divide by the sum of the weights, or by their number. \"plain\" is unbiased and best for rare events, "
               "but needs both densities normalised."},
    kSmoothOption,
    kLevelOption,
    kThreadsOption,
};

// The integrand at each draw that has weight, and 0 at the others.
Draws values_at(const Draws& draws, const Weights* weights, const Integrand& integrand, const Settings& settings,
                Job& job) {
  Draws values = Draws::blank(draws.size(), integrand.names(integrand.outputs, Pulse(job)));
  Pace pace(job, settings.progress());
  values.chains = draws.chains;
  values.count = draws.count;
  const size_t size = block_size(draws.dim(), integrand.outputs);
  const size_t blocks = (draws.size() + size - 1) / size;
  job.for_each(blocks, worker_count(settings.count("threads"), blocks), [&](size_t block, size_t) {
    const size_t end = std::min(draws.size(), (block + 1) * size);
    std::vector<size_t> kept;
    std::vector<double> points;
    points.reserve(size * draws.dim());
    for (size_t i = block * size; i < end; ++i) {
      if (weights && weights->shares[i] == 0) continue;
      kept.push_back(i);
      points.insert(points.end(), draws.point(i).begin(), draws.point(i).end());
    }
    std::vector<double> outputs(kept.size() * integrand.outputs);
    pace.run(kept.size(), [&](size_t first, size_t count) {
      integrand.evaluate(draws.dim(), std::span(points).subspan(first * draws.dim(), count * draws.dim()),
                         std::span(outputs).subspan(first * integrand.outputs, count * integrand.outputs),
                         integrand.outputs);
    });
    for (size_t k = 0; k < kept.size(); ++k)
      std::copy_n(&outputs[k * integrand.outputs], integrand.outputs, values.point(kept[k]).begin());
    job.advance(end - block * size - (block == 0 ? 1 : 0));  // the last unit waits for the table
  });
  return values;
}

double farthest_from(double mean, std::span<const double> values) {
  const auto [lowest, highest] = std::ranges::minmax(values);
  return std::max(highest - mean, mean - lowest);
}

void warn_of_slow_mixing(const Draws& draws, const Table& table, std::span<const EstimateRow> rows,
                         Warnings& warnings) {
  const size_t wanted = kLeastEssPerChain * draws.chains;
  Subjects slow;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].ess < real(wanted)) slow.push_back(table.subject(i));
  }
  warn_of(std::move(slow), "low_ess", text("The ESS is below ", wanted, " for "),
          ", so the estimates and their errors are unreliable. Take more draws.", warnings, [&](const Subject& row) {
            return text(row.name, " (", fixed(rows[static_cast<size_t>(row.index)].ess, 0), ")");
          });
}

}  // namespace

OptionTable draws_expectation_options() { return kDrawsExpectationOptions; }

Summary expectation(const Draws& draws, const Integrand& integrand, const Options& options) {
  const Settings settings(options, "an estimate over draws", {kDrawsExpectationOptions});
  if (draws.count == 0) fail(SAMPLING_INVALID_ARGUMENT, "There are no draws to average over. Run the sampler first.");
  Job job(settings.progress(), draws.size());
  std::optional<Weights> held;
  if (const Vector* logs = draws.find_statistic(statistic::kLogWeight))
    held.emplace(*logs, settings.flag("smooth"), Pulse(job));
  const Weights* weights = held ? &*held : nullptr;
  if (!weights && (settings.has("weighting") || settings.has("smooth"))) {
    fail(SAMPLING_INVALID_OPTION, "Options \"weighting\" and \"smooth\" apply only to weighted draws.");
  }
  const bool plain = settings.choice("weighting") == "plain";
  Warnings warnings = doubts_of(draws, settings.count("threads"), job);
  const Draws values = values_at(draws, weights, integrand, settings, job);

  const double n = real(draws.size());
  std::vector<EstimateRow> rows;
  std::vector<double> shapes;
  for (size_t output = 0; output < integrand.outputs; ++output) {
    job.pulse();
    const std::vector<double> series = values.coordinate(output);
    const MeanEstimate mean = estimate_mean(draws, weights, series, plain, Pulse(job));
    const double ess = !weights && draws.independent && mean.se > 0 ? n : mean.ess();
    const double df = draws.independent ? n - 1 : std::isnan(ess) ? n - 1 : std::min(ess, n);
    const double trials = weights ? 0 : draws.independent ? n : std::isfinite(ess) ? ess : 0;
    const double farthest = weights ? 0 : farthest_from(mean.mean, series);
    rows.push_back({mean.mean, mean.se, df, n, ess, trials, mean.pareto_k, square(farthest / mean.sd) / n});
    shapes.push_back(may_have_heavy_tail(farthest, mean.sd, ess) ? heavy_tail_shape(series, ess, Pulse(job)) : 0);
  }

  Table table =
      tabulate(values.names, rows, integrand.events, weights != nullptr, settings.real("level"), warnings, Pulse(job));
  if (weights) warn_of_tails(table, draws.size(), warnings);
  if (weights && !plain) warn_of_few_effective(weights->ess, warnings);
  if (weights) warn_of_idle_smoothing(settings, *weights, warnings);
  if (!draws.independent) warn_of_slow_mixing(draws, table, rows, warnings);
  Subjects heavy;
  for (size_t row = 0; row < shapes.size(); ++row) {
    if (shapes[row] > 0) heavy.push_back(table.subject(row));
  }
  warn_of_heavy_tails(
      std::move(heavy), [&](size_t row) { return shapes[row]; }, warnings);
  Summary summary(std::move(table), std::move(warnings), Pulse(job));
  job.finish();
  return summary;
}

}  // namespace sampling

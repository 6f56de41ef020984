#include "montecarlo/resampling.hpp"

#include <algorithm>

#include "diagnostics/doubts.hpp"
#include "diagnostics/weights.hpp"
#include "numeric/sums.hpp"

namespace sampling {

Draws with_log_weights(const Draws& draws, std::span<const double> log_weights) {
  draws.require_size(log_weights.size());
  check_log_weights(log_weights);
  Draws weighted = draws.copy();
  std::erase_if(weighted.statistics, [](const Statistic& each) { return each.name == statistic::kLogWeight; });
  weighted.statistics.push_back({std::string(statistic::kLogWeight), Vector(log_weights)});
  return weighted;
}

void resample_systematically(Rng& rng, std::span<const double> shares, std::span<int64_t> out) {
  while (shares.back() == 0) shares = shares.first(shares.size() - 1);  // rounding falls to the last that has weight
  const double start = rng.uniform();
  size_t index = 0;
  Sum reached;
  reached += shares[0];
  for (size_t k = 0; k < out.size(); ++k) {
    while (reached.value() * real(out.size()) - real(k) < start && index + 1 < shares.size())
      reached += shares[++index];
    out[k] = static_cast<int64_t>(index);
  }
}

Draws resample(const Draws& draws, Rng& rng, size_t count, const Options& options) {
  const Settings settings(options, "resampling", {smoothing_options()});
  const Vector* log_weights = draws.find_statistic(statistic::kLogWeight);
  if (!log_weights) fail(SAMPLING_INVALID_ARGUMENT, "The draws have no \"log_weight\" to resample by.");
  Job job(settings.progress(), 1);
  Pulse pulse(job);
  const Weights weights(*log_weights, settings.flag("smooth"), pulse);
  Draws resampled = Draws::blank(count, draws.names);
  resampled.independent = false;
  resampled.arrays_from_zero = draws.arrays_from_zero;
  resampled.warnings = doubts_of(draws, 1, job);
  for (Warning& warning : resampled.warnings) warning.before_resampling = true;
  resampled.warnings.push_back(
      {"resampled", text("These draws were resampled from weights worth ", significant(weights.ess, 3),
                         " equal ones, with Pareto k ", fixed(weights.pareto_k, 2),
                         ". Their errors may leave that out; estimate from the weighted draws.")});
  warn_of_idle_smoothing(settings, weights, resampled.warnings);
  std::vector<int64_t> indices(count);
  Rng advanced = rng;  // a stop leaves the caller's as it was
  resample_systematically(advanced, weights.shares, indices);
  for (size_t k = 0; k < count; ++k) {
    std::copy_n(draws.point(static_cast<size_t>(indices[k])).begin(), draws.dim(), resampled.point(k).begin());
    pulse(draws.dim());
  }
  job.finish();
  rng = advanced;
  return resampled;
}

}  // namespace sampling

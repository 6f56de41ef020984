#include "network/estimate/dependence.hpp"

#include <algorithm>

#include "core/paced.hpp"
#include "diagnostics/convergence.hpp"
#include "diagnostics/weighted.hpp"

namespace sampling {
namespace {

// With fewer degrees of freedom the seeds say too little, and their trees are cut into parts of this share.
constexpr double kLeastSeedDf = 2;
constexpr double kPartShare = 0.1;

// So many walkers can be compared with one another. The autocorrelation of each is cut off if it is short.
constexpr size_t kManyWalkers = 20;

// Autocorrelations come from at most so many walkers and terms, which is ample and takes a bounded time.
constexpr size_t kMostSeries = 1 << 10;
constexpr size_t kMostTerms = 1 << 18;

// Satterthwaite's, for the variance of `between`.
double degrees_of_freedom(std::span<const double> shares, Pulse& pulse) {
  size_t parts = 0;
  double squares = 0;
  double pulls = 0;
  double cross = 0;
  paced_for(shares.size(), pulse, [&](size_t part) {
    const double pull = square(shares[part]) / (1 - shares[part]);
    parts += shares[part] > 0;
    squares += square(shares[part]);
    cross += 2 * pull * pulls;
    pulls += pull;
  });
  return parts < 2 ? 0 : 1 / (squares + cross);
}

// The cluster-robust variance of Bell and McCaffrey (2002).
Uncertainty between(const RowGroups& groups, std::span<const double> row_shares, std::span<const double> row_scores,
                    Pulse& pulse) {
  const std::vector<double> shares = totals_of(groups, row_shares, pulse);
  const std::vector<double> scores = totals_of(groups, row_scores, pulse);
  const double df = degrees_of_freedom(shares, pulse);
  if (df == 0) return {kNaN, 0};
  double variance = 0;
  paced_for(groups.count, pulse, [&](size_t part) { variance += square(scores[part]) / (1 - shares[part]); });
  return {variance, df};
}

// Each walker has `length` rows from `first_wave` on, or one more. In a long walk, a term is the sum of a batch of
// rows.
Uncertainty within_walkers(const NetworkSample& sample, const RowGroups& walkers, size_t first_wave, size_t length,
                           double rows, const WeightedEstimate& mean, Pulse& pulse) {
  const size_t spacing = (walkers.count - 1) / kMostSeries + 1;
  const size_t chains = (walkers.count - 1) / spacing + 1;
  const size_t batch = (chains * length - 1) / kMostTerms + 1;
  Draws series = Draws::blank(chains * (length / batch), 1, {});
  series.chains = chains;
  series.count = length / batch;
  series.independent = false;
  std::vector<double> terms(series.size());
  double sum = 0;
  double squares = 0;
  paced_for(sample.rows(), pulse, [&](size_t row) {
    const size_t walker = walkers.of_row[row];
    const auto wave = static_cast<size_t>(sample.waves[row]);
    if (walker == RowGroups::kNone || walker % spacing != 0 || wave < first_wave) return;
    const size_t place = (wave - first_wave) / batch;
    if (place >= series.count) return;
    terms[walker / spacing * series.count + place] += mean.scores[row];
    sum += mean.scores[row];
    squares += square(mean.scores[row]);
  });
  const double used = real(terms.size() * batch);
  const double row_variance = squares / used - square(sum / used);
  const double long_run_variance = square(estimate_mean(series, nullptr, terms, false).se / real(batch)) * used;
  return {long_run_variance * square(rows) / real(walkers.count * (length / batch) * batch),
          std::min(row_variance / long_run_variance, 1.0) * real(mean.n)};
}

}  // namespace

Uncertainty of_walks(const NetworkSample& sample, const RowGroups& walkers, size_t first_wave,
                     std::span<const double> shares, const WeightedEstimate& mean, Warnings& warnings, Pulse& pulse) {
  size_t rows = 0;
  paced_for(sample.rows(), pulse, [&](size_t row) {
    rows += walkers.of_row[row] != RowGroups::kNone && static_cast<size_t>(sample.waves[row]) >= first_wave;
  });
  const size_t length = rows / walkers.count;
  if (length == 0) return {};
  const Uncertainty within = within_walkers(sample, walkers, first_wave, length, real(rows), mean, pulse);
  if (within.df < kLeastEssPerChain) {
    warnings.push_back(
        {"low_ess", text("The walk is worth only ", fixed(within.df, 0),
                         " independent nodes, so the estimate and its error are unreliable. Walk further.")});
  }
  if (walkers.count < kManyWalkers) return within;
  // The pull of the seeds falls as 1 / length, and the error only as its root.
  if (walkers.count > length && first_wave < length) {
    warnings.push_back(
        {"short_walks",
         "The walkers are many and short, so the estimate may lean towards their seeds by more than its error. Use "
         "fewer, or leave out the first half of the waves with \"first_wave\"."});
  }
  return between(walkers, shares, mean.scores, pulse);
}

ComparableParts comparable_parts(const NetworkSample& sample, std::span<const double> shares, Pulse& pulse) {
  RowGroups trees = trees_of(sample, shares, kInfinity, pulse);
  if (degrees_of_freedom(totals_of(trees, shares, pulse), pulse) >= kLeastSeedDf - 1e-9) return {std::move(trees)};
  return {trees_of(sample, shares, kPartShare, pulse), false};
}

Uncertainty of_referrals(const NetworkSample& sample, std::span<const double> shares, const WeightedEstimate& mean,
                         Warnings& warnings, Pulse& pulse) {
  const ComparableParts parts = comparable_parts(sample, shares, pulse);
  if (!parts.are_trees) {
    warnings.push_back(
        {"few_seeds",
         "Too few seeds have recruits to compare them, so the error comes from parts of their trees and is too small "
         "if the network has communities. Use more seeds."});
  }
  return between(parts.groups, shares, mean.scores, pulse);
}

}  // namespace sampling

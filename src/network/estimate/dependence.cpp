#include "network/estimate/dependence.hpp"

#include <algorithm>
#include <ranges>

#include "diagnostics/convergence.hpp"
#include "diagnostics/weighted.hpp"

namespace sampling {
namespace {

// With fewer degrees of freedom the seeds say too little, and their trees are cut into parts of this share.
constexpr double kLeastSeedDf = 2;
constexpr double kPartShare = 0.1;

// So many walkers can be compared with one another. The autocorrelation of each is cut off if it is short.
constexpr size_t kManyWalkers = 20;

struct Part {
  double share = 0;
  double score = 0;
};

// Each tree is one part, but for its subtrees that reach the share `cut`.
std::vector<Part> parts_of(const NetworkSample& sample, std::span<const double> shares, std::span<const double> scores,
                           double cut) {
  std::vector<Part> below(sample.rows());
  std::vector<Part> parts;
  const std::vector<size_t> order = rows_by_wave(sample);
  for (size_t i = order.size(); i-- > 0;) {
    const size_t row = order[i];
    const Part part{below[row].share + shares[row], below[row].score + scores[row]};
    if (sample.recruiters[row] >= 0 && part.share < cut) {
      Part& above = below[static_cast<size_t>(sample.recruiters[row])];
      above = {above.share + part.share, above.score + part.score};
    } else if (part.share > 0) {
      parts.push_back(part);
    }
  }
  return parts;
}

// The cluster-robust variance of Bell and McCaffrey (2002), with its Satterthwaite degrees of freedom.
Uncertainty between(std::span<const Part> parts) {
  if (parts.size() < 2) return {kNaN, 0};
  double variance = 0;
  double squares = 0;
  double pulls = 0;
  double cross = 0;
  for (const Part& part : parts) {
    const double pull = square(part.share) / (1 - part.share);
    variance += square(part.score) / (1 - part.share);
    squares += square(part.share);
    cross += 2 * pull * pulls;
    pulls += pull;
  }
  return {variance, 1 / (squares + cross)};
}

// Walkers take turns, so their rows alternate.
Uncertainty between_walkers(size_t walkers, std::span<const double> shares, std::span<const double> scores) {
  std::vector<Part> parts(walkers);
  for (size_t row = 0; row < scores.size(); ++row) {
    parts[row % walkers].share += shares[row];
    parts[row % walkers].score += scores[row];
  }
  std::erase_if(parts, [](const Part& part) { return part.share == 0; });
  return between(parts);
}

Uncertainty within_walkers(size_t walkers, size_t valued, std::span<const double> scores) {
  Draws series = Draws::blank(scores.size() / walkers * walkers, 1, {});
  series.chains = walkers;
  series.count = scores.size() / walkers;
  series.independent = false;
  std::vector<double> values(series.size());
  for (size_t i = 0; i < values.size(); ++i) values[i % walkers * series.count + i / walkers] = scores[i];
  const MeanEstimate mean = estimate_mean(series, nullptr, values, false);
  const double ess = std::min(mean.ess(), real(series.size())) * real(valued) / real(scores.size());
  return {square(mean.se * real(scores.size())), ess};
}

}  // namespace

Uncertainty of_walks(size_t walkers, size_t first, size_t valued, std::span<const double> shares,
                     std::span<const double> scores, Warnings& warnings) {
  const size_t length = (scores.size() - first) / walkers;
  if (length == 0) return {};
  const Uncertainty within = within_walkers(walkers, valued, scores.subspan(first));
  if (within.df < kLeastEssPerChain) {
    warnings.push_back(
        {"low_ess", text("The walk is worth only ", fixed(within.df, 0),
                         " independent nodes, so the estimate and its error are unreliable. Walk further.")});
  }
  if (walkers < kManyWalkers) return within;
  // The pull of the seeds falls as 1 / length, and the error only as its root.
  if (walkers > length && first / walkers < length) {
    warnings.push_back(
        {"short_walks",
         "The walkers are many and short, so the estimate may lean towards their seeds by more than its error. Use "
         "fewer, or leave out the first half of the waves with \"first_wave\"."});
  }
  return between_walkers(walkers, shares, scores);
}

Uncertainty of_referrals(const NetworkSample& sample, std::span<const double> shares, std::span<const double> scores,
                         Warnings& warnings) {
  const Uncertainty by_seed = between(parts_of(sample, shares, scores, kInfinity));
  if (by_seed.df >= kLeastSeedDf - 1e-9) return by_seed;
  warnings.push_back(
      {"few_seeds",
       "Too few seeds have recruits to compare them, so the error comes from parts of their trees and is too small if "
       "the network has communities. Use more seeds."});
  return between(parts_of(sample, shares, scores, kPartShare));
}

}  // namespace sampling

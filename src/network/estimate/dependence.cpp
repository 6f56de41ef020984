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

}  // namespace

Uncertainty of_walks(size_t walkers, size_t first, size_t valued, std::span<const double> scores, Warnings& warnings) {
  const size_t length = (scores.size() - first) / walkers;
  if (length == 0) return {};
  Draws series = Draws::blank(walkers * length, 1, {});
  series.chains = walkers;
  series.count = length;
  series.independent = false;
  std::vector<double> values(series.size());
  for (size_t i = 0; i < values.size(); ++i) values[i % walkers * length + i / walkers] = scores[first + i];
  const MeanEstimate mean = estimate_mean(series, nullptr, values, false);
  const double ess = std::min(mean.ess(), real(series.size())) * real(valued) / real(scores.size() - first);
  if (ess < kLeastEssPerChain) {
    warnings.push_back(text("The walk is worth only ", fixed(ess, 0),
                            " independent nodes, so the estimate and its error are unreliable. Walk further."));
  }
  return {square(mean.se * real(scores.size() - first)), ess};
}

Uncertainty of_referrals(const NetworkSample& sample, std::span<const double> shares, std::span<const double> scores,
                         Warnings& warnings) {
  const Uncertainty by_seed = between(parts_of(sample, shares, scores, kInfinity));
  if (by_seed.df >= kLeastSeedDf - 1e-9) return by_seed;
  warnings.emplace_back(
      "Too few seeds have recruits to compare them, so the error comes from parts of their trees and is too small if "
      "the network has communities. Use more seeds.");
  return between(parts_of(sample, shares, scores, kPartShare));
}

}  // namespace sampling

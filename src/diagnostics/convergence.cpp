#include "diagnostics/convergence.hpp"

#include <algorithm>
#include <cmath>

#include "numeric/sums.hpp"

namespace sampling {
namespace {

struct Variances {
  double within;
  double pooled;  // overestimates the target's until the chains have mixed
};

Variances variances_of(Autocovariance& chains) {
  const double length = real(chains.length());
  const double mean_square = chains.at(0);
  return {mean_square * length / (length - 1), mean_square + variance_of(chains.means())};
}

// Geyer's initial monotone sequence: sums pairs of autocorrelations while they are positive, never letting them rise.
double autocorrelation_time(Autocovariance& chains) {
  const Variances variances = variances_of(chains);
  const auto correlation = [&](size_t lag) { return 1 - (variances.within - chains.at(lag)) / variances.pooled; };
  double even = 1;
  double pair = even + correlation(1);
  double least_pair = pair;
  double sum = 0;
  for (size_t lag = 2; lag + 3 < chains.length() && pair > 0; lag += 2) {
    least_pair = std::min(least_pair, pair);
    sum += least_pair;
    even = correlation(lag);
    pair = even + correlation(lag + 1);
  }
  // Ending on an even lag halves the truncation error of antithetic chains.
  return 2 * sum - 1 + (even > 0 || pair >= 0 ? even : 0);
}

}  // namespace

double potential_scale_reduction(Autocovariance& chains) {
  if (chains.length() < kShortestForRhat) return kNaN;
  const Variances variances = variances_of(chains);
  return std::sqrt(variances.pooled / variances.within);
}

Ess effective_sample_size(Autocovariance& chains, bool cap) {
  if (chains.length() < kShortestForEss) return {};
  const double draws = real(chains.means().size() * chains.length());
  const double time = autocorrelation_time(chains);
  if (cap && time < 1 / std::log10(draws)) return {draws * std::log10(draws), true};
  return {time > 0 ? draws / time : kNaN};
}

}  // namespace sampling

#include "stream/key_checks.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numeric/special.hpp"

namespace sampling {
namespace {

// A key is the logarithm of an exponential time whose rate is the item's weight.
struct Arrival {
  double log_time;
  double weight;
};

// For each arrival in turn, the time so far, counted for each item that is still waiting in proportion to its weight.
// Whatever the weights, these are the points of a Poisson process of rate 1 (Renyi 1953). Leaving arrivals out, or
// giving too high a total, can only make them later.
std::vector<double> exposures(std::vector<Arrival> arrivals, double total_weight) {
  std::ranges::sort(arrivals, {}, &Arrival::log_time);
  std::vector<double> points;
  double last = -kInfinity;
  double exposure = 0;
  for (const Arrival& arrival : arrivals) {
    exposure -= std::exp(std::log(total_weight) + arrival.log_time) * std::expm1(last - arrival.log_time);
    points.push_back(std::isnan(exposure) ? kInfinity : exposure);
    total_weight -= arrival.weight;
    last = arrival.log_time;
  }
  return points;
}

// Those of a stratum's sample. Without `weighted`, every item counts as if its weight were 1, which needs no total.
std::vector<double> exposures(const Reservoir& reservoir, const Reservoir::Stratum& stratum, bool weighted) {
  std::vector<Arrival> arrivals;
  for (const Reservoir::Entry& entry : stratum.heap) {
    const double weight = reservoir.is_weighted() ? reservoir.item_of(stratum, entry).weight : 1;
    const double key = reservoir.is_weighted() ? entry.key : Keys::weighted(entry.key, 1);
    arrivals.push_back(weighted ? Arrival{key, weight} : Arrival{key + std::log(weight), 1});
  }
  if (!weighted) return exposures(std::move(arrivals), real(stratum.seen - stratum.weightless));
  // The total may have lost light items to rounding.
  return exposures(std::move(arrivals), stratum.weight * (1 + 2 * kEpsilon * real(stratum.seen)));
}

// Whether ascending points come too early for a Poisson process of this rate. Items from an earlier reservoir may fill
// any share of the sample, so ranks of all sizes are tried, and they divide the chance of a false alarm between them.
bool come_too_early(std::span<const double> points, double rate, double false_alarms) {
  std::vector<size_t> ranks;
  for (size_t rank = points.size(); rank > 0; rank = rank * 4 / 5) ranks.push_back(rank);
  return std::ranges::any_of(ranks, [&](size_t rank) {
    const double expected = rate * points[rank - 1];
    return expected < real(rank) && gamma_tail(Tail::lower, expected, real(rank)) * real(ranks.size()) < false_alarms;
  });
}

}  // namespace

// Without repeats, the least key dropped after k of N times N + 1 has the mean of a gamma variable of shape k + 1, and
// a lighter tail.
bool keys_show_repeats(const Reservoir& reservoir) {
  constexpr double kFalseAlarms = 1e-6;
  double pooled = 0;
  double pooled_shape = 0;
  for (const Reservoir::Stratum& stratum : reservoir.strata()) {
    if (stratum.least_dropped == kInfinity) continue;
    const double scaled = stratum.least_dropped * real(stratum.seen + 1);
    const double shape = real(stratum.heap.size() + 1);
    if (scaled > shape && gamma_tail(Tail::upper, scaled, shape) * real(reservoir.strata().size()) < kFalseAlarms)
      return true;
    pooled += scaled;
    pooled_shape += shape;
  }
  return pooled > pooled_shape && gamma_tail(Tail::upper, pooled, pooled_shape) < kFalseAlarms;
}

// A stratum that has dropped nothing is a census, whatever its keys. The others are tried singly, and then together,
// since each may be too small to show anything.
SmallKeys find_small_keys(const Reservoir& reservoir) {
  constexpr double kFalseAlarms = 1e-5;
  const std::span<const Reservoir::Stratum> strata = reservoir.strata();
  const auto is_sampled = [](const Reservoir::Stratum& stratum) { return stratum.least_dropped < kInfinity; };
  const double sampled = real(std::ranges::count_if(strata, is_sampled));
  const double each = kFalseAlarms / (reservoir.is_weighted() ? 2 : 1) / (sampled > 1 ? 2 : 1);
  SmallKeys small{false, std::vector<bool>(strata.size())};
  for (const bool weighted : {false, true}) {
    if (weighted && !reservoir.is_weighted()) break;
    std::vector<double> pooled;
    for (size_t h = 0; h < strata.size(); ++h) {
      if (!is_sampled(strata[h])) continue;
      const std::vector<double> points = exposures(reservoir, strata[h], weighted);
      if (come_too_early(points, 1, each / sampled)) small.found = small.in_stratum[h] = true;
      if (sampled > 1) pooled.insert(pooled.end(), points.begin(), points.end());
    }
    std::ranges::sort(pooled);
    if (come_too_early(pooled, sampled, each)) small.found = true;
  }
  return small;
}

}  // namespace sampling

#include "survey/select/sampford.hpp"

#include <algorithm>
#include <cmath>

#include "core/values.hpp"
#include "numeric/sums.hpp"
#include "random/alias_table.hpp"
#include "survey/select/pps.hpp"

namespace sampling {
namespace {

// For a Poisson sample from some units, and each size of it: the probability of that size, and the expectation of the
// sum of 1 - pi on that event. All terms are positive, so nothing cancels.
struct SizeTable {
  explicit SizeTable(size_t largest) : chance(largest + 1), slack(largest + 1) { chance[0] = 1; }

  void add_unit(double pi) {
    constexpr double kNegligible = 1e-60;
    high = std::min(high + 1, chance.size() - 1);
    for (size_t size = high; size > low; --size) {
      slack[size] = (1 - pi) * slack[size] + pi * (slack[size - 1] + (1 - pi) * chance[size - 1]);
      chance[size] = (1 - pi) * chance[size] + pi * chance[size - 1];
    }
    slack[low] *= 1 - pi;
    chance[low] *= 1 - pi;
    for (; low < high && chance[low] < kNegligible; ++low) chance[low] = slack[low] = 0;
    for (; low < high && chance[high] < kNegligible; --high) chance[high] = slack[high] = 0;
  }

  std::vector<double> chance;
  std::vector<double> slack;
  // Other sizes are too rare to count, which leaves a band of some 30 standard deviations.
  size_t low = 0;
  size_t high = 0;
};

// The unscaled probability that two units are in a sample of size n, given tables of all the other units in two parts.
double pair_weight(double a, double b, size_t n, const SizeTable& some, const SizeTable& rest) {
  double chance = 0;
  double slack = 0;
  const size_t first = std::max(some.low, n - 2 - std::min(rest.high, n - 2));
  for (size_t size = first; size <= some.high && size + rest.low + 2 <= n; ++size) {
    const size_t other = n - 2 - size;
    chance += some.chance[size] * rest.chance[other];
    slack += some.slack[size] * rest.chance[other] + some.chance[size] * rest.slack[other];
  }
  return a * b * (((1 - a) + (1 - b)) * chance + slack);
}

}  // namespace

// Pick one unit in proportion to pi (1 - pi), add a Poisson sample of the others, and accept if the size is right.
// Unlike Sampford's own rejection method, that succeeds about once in sqrt(2 pi sum of pi (1 - pi)) tries whatever the
// sizes.
std::vector<int64_t> select_sampford(Rng& rng, std::span<const double> probabilities) {
  const Lottery lottery(probabilities);
  if (lottery.wanted == 0) return lottery.certain;
  if (lottery.wanted == lottery.open.size()) return lottery.with_certain(lottery.open);
  std::vector<double> open(lottery.open.size());
  std::vector<double> scratch(open.size());
  for (size_t i = 0; i < open.size(); ++i) {
    open[i] = probabilities[static_cast<size_t>(lottery.open[i])];
    scratch[i] = open[i] * (1 - open[i]);
  }
  const AliasTable first_unit(scratch);
  const auto most_tries = static_cast<size_t>(1000 * std::sqrt(real(lottery.wanted)));
  for (size_t attempt = 0; attempt < most_tries; ++attempt) {
    rng.fill_uniform(scratch);
    scratch[first_unit.draw(rng)] = 0;
    size_t size = 0;
    for (size_t i = 0; i < open.size(); ++i) size += scratch[i] < open[i] ? 1U : 0U;
    if (size != lottery.wanted) continue;
    std::vector<int64_t> drawn;
    for (size_t i = 0; i < open.size(); ++i) {
      if (scratch[i] < open[i]) drawn.push_back(lottery.open[i]);
    }
    return lottery.with_certain(std::move(drawn));
  }
  fail(SAMPLING_LIMIT_EXCEEDED, "No Sampford sample was accepted in ", most_tries, " tries. Use \"pps_pivotal\".");
}

Matrix sampford_joint(std::span<const double> probabilities, std::span<const int64_t> units) {
  const auto pi = [&](size_t k) { return probabilities[static_cast<size_t>(units[k])]; };
  Matrix joint(units.size(), units.size());
  std::vector<size_t> open;  // positions in `units`
  std::vector<bool> listed(probabilities.size());
  for (size_t k = 0; k < units.size(); ++k) {
    for (size_t l = 0; l < units.size(); ++l) joint(k, l) = k == l ? pi(k) : pi(k) * pi(l);
    if (pi(k) > 0 && pi(k) < 1) open.push_back(k);
    listed[static_cast<size_t>(units[k])] = true;
  }

  const Lottery lottery(probabilities);
  const size_t n = lottery.wanted;
  SizeTable before(n);  // the unlisted units, and then also the listed ones before k
  for (const int64_t unit : lottery.open) {
    if (!listed[static_cast<size_t>(unit)]) before.add_unit(probabilities[static_cast<size_t>(unit)]);
  }
  SizeTable all = before;
  std::vector<SizeTable> after(open.size(), SizeTable(n));
  for (size_t l = open.size(); l-- > 0;) {
    all.add_unit(pi(open[l]));
    if (l > 0) (after[l - 1] = after[l]).add_unit(pi(open[l]));
  }

  for (size_t k = 0; k < open.size(); ++k) {
    SizeTable between = before;
    for (size_t l = k + 1; l < open.size(); ++l) {
      joint(open[k], open[l]) = joint(open[l], open[k]) =
          n < 2 ? 0 : pair_weight(pi(open[k]), pi(open[l]), n, between, after[l]) / all.slack[n];
      between.add_unit(pi(open[l]));
    }
    before.add_unit(pi(open[k]));
  }
  return joint;
}

void check_sampford_arguments(std::span<const double> probabilities, std::span<const int64_t> units) {
  require_each(probabilities, "probabilities", "from 0 to 1", [](double pi) { return pi >= 0 && pi <= 1; });
  const double total = sum_of(probabilities);
  if (std::abs(total - std::round(total)) > 1e-9 * std::max(total, 1.0)) {
    fail(SAMPLING_INVALID_ARGUMENT, "The probabilities sum to ", total,
         ", not to a whole sample size. Get them from sampling_pps_probabilities.");
  }
  std::vector<bool> seen(probabilities.size());
  require_each(units, "units", text("from 0 to below ", probabilities.size(), ", and listed once"), [&](int64_t unit) {
    const auto index = static_cast<size_t>(unit);
    return index < seen.size() && !seen[index] && (seen[index] = true);
  });
}

}  // namespace sampling

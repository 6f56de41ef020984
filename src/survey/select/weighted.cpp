#include "survey/select/weighted.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/values.hpp"
#include "random/alias_table.hpp"

namespace sampling {

void select_weighted_with_replacement(Rng& rng, std::span<const double> weights, std::span<int64_t> out) {
  require_positive_count(weights, "weights", std::min<size_t>(out.size(), 1));
  if (out.empty()) return;
  AliasTable(weights).fill(rng, out, [](size_t index) { return static_cast<int64_t>(index); });
}

// A race: each index arrives after an exponential time whose rate is its weight. Logarithms allow weights of any range.
void select_weighted_successive(Rng& rng, std::span<const double> weights, std::span<int64_t> out) {
  require_positive_count(weights, "weights", out.size());
  std::vector<std::pair<double, int64_t>> arrivals;
  arrivals.reserve(weights.size());
  for (size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] > 0) arrivals.emplace_back(std::log(-std::log(rng.uniform())) - std::log(weights[i]), i);
  }
  const auto last = arrivals.begin() + std::ssize(out);
  std::nth_element(arrivals.begin(), last, arrivals.end());
  std::sort(arrivals.begin(), last);
  std::transform(arrivals.begin(), last, out.begin(), [](const auto& arrival) { return arrival.second; });
}

}  // namespace sampling

// Selection with equal probabilities. Each takes O(sample), and trusts that the sample fits in the population.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "random/rng.hpp"

namespace sampling {

void select_simple(Rng& rng, uint64_t population, std::span<int64_t> out);
void select_sorted(Rng& rng, uint64_t population, std::span<int64_t> out);
void select_systematic(Rng& rng, uint64_t population, std::span<int64_t> out);

// Each index on its own, ascending.
std::vector<int64_t> select_bernoulli(Rng& rng, uint64_t population, double probability);

// Fisher and Yates, with swap(i, j) exchanging two of the items.
void shuffle(Rng& rng, size_t count, const auto& swap) {
  for (size_t left = count; left > 1; --left) swap(left - 1, rng.below(left));
}

template <class Item>
void shuffle(Rng& rng, std::span<Item> items) {
  shuffle(rng, items.size(), [items](size_t i, size_t j) { std::swap(items[i], items[j]); });
}

}  // namespace sampling

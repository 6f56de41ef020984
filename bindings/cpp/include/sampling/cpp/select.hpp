// Drawing indices from a population. See select.h, and frame.hpp for samples that carry their design.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <type_traits>
#include <utility>
#include <vector>

#include "detail/scope.hpp"
#include "rng.hpp"
#include "span.hpp"

namespace sampling {
inline namespace v1 {

/// n distinct indices in [0, population), in random order.
inline std::vector<std::int64_t> select_simple(Rng& rng, std::int64_t population, std::size_t n) {
  return detail::fill<std::int64_t>(n, sampling_select_simple, rng, population, n);
}

/// The same in ascending order.
inline std::vector<std::int64_t> select_sorted(Rng& rng, std::int64_t population, std::size_t n) {
  return detail::fill<std::int64_t>(n, sampling_select_sorted, rng, population, n);
}

/// n independent indices, which may repeat.
inline std::vector<std::int64_t> select_with_replacement(Rng& rng, std::int64_t population, std::size_t n) {
  return detail::fill<std::int64_t>(n, sampling_select_with_replacement, rng, population, n);
}

/// n ascending indices, population / n apart from a random start.
inline std::vector<std::int64_t> select_systematic(Rng& rng, std::int64_t population, std::size_t n) {
  return detail::fill<std::int64_t>(n, sampling_select_systematic, rng, population, n);
}

/// n independent indices, each in proportion to its weight.
inline std::vector<std::int64_t> select_weighted_with_replacement(Rng& rng, Span<const double> weights, std::size_t n) {
  return detail::fill<std::int64_t>(n, sampling_select_weighted_with_replacement, rng, weights.size(), weights.data(),
                                    n);
}

/// n distinct indices, each in proportion to its weight among those left. This is not probability proportional to size.
inline std::vector<std::int64_t> select_weighted_successive(Rng& rng, Span<const double> weights, std::size_t n) {
  return detail::fill<std::int64_t>(n, sampling_select_weighted_successive, rng, weights.size(), weights.data(), n);
}

/// Puts a contiguous range in random order. Unlike std::shuffle's, the order is the same with every standard library.
template <class Range>
void shuffle(Rng& rng, Range&& range) {
  using Item = detail::ElementOf<Range>;
  const Span<Item> items(range);
  if constexpr (std::is_trivially_copyable_v<Item>) {
    detail::call(sampling_shuffle, rng, items.size(), sizeof(Item), items.data());
  } else {
    // C moves bytes, which these items would not survive.
    std::vector<std::size_t> order(items.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    v1::shuffle(rng, order);
    std::vector<Item> before(std::make_move_iterator(items.begin()), std::make_move_iterator(items.end()));
    for (std::size_t i = 0; i < order.size(); ++i) items[i] = std::move(before[order[i]]);
  }
}

/// Inclusion probabilities that sum to n, in proportion to the sizes except that none passes 1.
inline std::vector<double> pps_probabilities(Span<const double> sizes, std::size_t n) {
  return detail::fill<double>(sizes.size(), sampling_pps_probabilities, sizes.size(), sizes.data(), n);
}

/// The square matrix of the units' joint inclusion probabilities under Sampford's design.
inline std::vector<double> pps_sampford_joint(Span<const double> probabilities, Span<const std::int64_t> units) {
  return detail::fill<double>(detail::checked_product(units.size(), units.size()), sampling_pps_sampford_joint,
                              probabilities.size(), probabilities.data(), units.size(), units.data());
}

}  // namespace v1
}  // namespace sampling

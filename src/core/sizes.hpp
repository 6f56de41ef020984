// Limits of size, and the checks of sizes and indices that come from the caller.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <vector>

#include "core/error.hpp"

namespace sampling {

inline constexpr size_t kMaxDim = size_t{1} << 24;
inline constexpr size_t kMaxOutputs = size_t{1} << 20;  // of an integrand or a statistic
inline constexpr size_t kMaxThreads = 4096;
// Elements in one array: 8 TiB of doubles where addresses have 64 bits.
inline constexpr size_t kMaxElements = std::min<uint64_t>(uint64_t{1} << 40, SIZE_MAX / 16);

inline size_t within_limit(size_t value, size_t limit, std::string_view what) {
  if (value > limit) fail(SAMPLING_LIMIT_EXCEEDED, what, " is ", value, ", above the limit of ", limit, ".");
  return value;
}

inline size_t at_least_one(size_t value, std::string_view what) {
  if (value == 0) fail(SAMPLING_INVALID_ARGUMENT, what, " is 0; it must be at least 1.");
  return value;
}

inline size_t valid_outputs(size_t outputs) {
  return within_limit(at_least_one(outputs, "outputs"), kMaxOutputs, "outputs");
}

inline size_t valid_index(size_t index, size_t size, std::string_view what) {
  if (index >= size) fail(SAMPLING_INVALID_ARGUMENT, what, " is ", index, "; it must be below ", size, ".");
  return index;
}

// The number of elements in an array of these extents.
inline size_t checked_product(std::initializer_list<size_t> extents, std::string_view what) {
  size_t product = 1;
  for (const size_t extent : extents) {
    if (__builtin_mul_overflow(product, extent, &product) || product > kMaxElements) {
      std::string shape;
      for (const size_t each : extents) shape += text(shape.empty() ? "" : " x ", each);
      fail(SAMPLING_LIMIT_EXCEEDED, what, " is ", shape, ", above the limit of ", kMaxElements, " values.");
    }
  }
  return product;
}

// For the length `n` that a caller gives with an array. The owner is such as "the design".
inline void require_length(size_t n, std::string_view owner, size_t length, std::string_view item) {
  if (n != length) fail(SAMPLING_INVALID_ARGUMENT, "n is ", n, ", but ", owner, " has ", counted(length, item), ".");
}

// After this, so many more items can be pushed without failing.
template <class Item>
void make_room(std::vector<Item>& items, size_t more) {
  if (items.size() + more > items.capacity()) items.reserve(std::max(items.size() + more, 2 * items.size()));
}

}  // namespace sampling

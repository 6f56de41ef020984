// Work on arrays that may be too long to pass over in silence.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <span>
#include <vector>

#include "core/progress.hpp"

namespace sampling {

inline constexpr size_t kItemsAtOnce = 1 << 14;

// Calls visit(i) for each i below `count`.
void for_each_index(size_t count, Pulse& pulse, const auto& visit) {
  for (size_t i = 0; i < count;) {
    const size_t end = std::min(count, i + kItemsAtOnce);
    pulse(end - i);
    for (; i < end; ++i) visit(i);
  }
}

template <class Item>
std::vector<Item> array_of(size_t count, const Item& value, Pulse& pulse) {
  std::vector<Item> items;
  items.reserve(count);
  while (items.size() < count) {
    const size_t more = std::min(count - items.size(), kItemsAtOnce);
    pulse(more);
    items.insert(items.end(), more, value);
  }
  return items;
}

// A copy that has room for `capacity` items, which is at least their number.
template <class Item>
std::vector<Item> copy_of(std::span<const Item> items, size_t capacity, Pulse& pulse) {
  std::vector<Item> copy;
  copy.reserve(capacity);
  while (copy.size() < items.size()) {
    const auto part = items.subspan(copy.size(), std::min(items.size() - copy.size(), kItemsAtOnce));
    pulse(part.size());
    copy.insert(copy.end(), part.begin(), part.end());
  }
  return copy;
}

// After this, so many more items can be pushed without failing. If it fails, the items are as they were.
template <class Item>
void make_room(std::vector<Item>& items, size_t more, Pulse& pulse) {
  if (items.size() + more > items.capacity()) [[unlikely]]
    items = copy_of<Item>(items, std::max(items.size() + more, 2 * items.size()), pulse);
}

template <class Item>
void push_item(std::vector<Item>& items, const Item& item, Pulse& pulse) {
  make_room(items, 1, pulse);
  items.push_back(item);
}

// If it is stopped, some of the items may be lost.
template <class Item>
void sort_items(std::span<Item> items, Pulse& pulse) {
  if (items.size() <= kItemsAtOnce) {
    pulse(1 + items.size() * std::bit_width(items.size()));
    return std::sort(items.begin(), items.end());
  }
  std::sort(items.begin(), items.end(), [&pulse](const Item& a, const Item& b) {
    pulse();
    return a < b;
  });
}

}  // namespace sampling

// A hash map from 64-bit keys to 32-bit numbers: open addressing, at most half full.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>
#include "core/sizes.hpp"

namespace sampling {

class FlatMap {
 public:
  static constexpr uint32_t kAbsent = UINT32_MAX;

  uint32_t find(uint64_t key) const { return slots_.empty() ? kAbsent : slots_[place_of(key)].value; }
  bool contains(uint64_t key) const { return find(key) != kAbsent; }

  // After this, so many more keys can be added without failing.
  void make_room(size_t more) {
    if (2 * (size_ + more) <= slots_.size()) return;
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(std::bit_ceil(2 * (size_ + more) + 8)));
    for (const Slot& slot : old) {
      if (slot.value != kAbsent) slots_[place_of(slot.key)] = slot;
    }
  }

  // The key's value, which is `value` if the key is new. No value may be kAbsent.
  uint32_t& find_or_add(uint64_t key, uint32_t value) {
    if (2 * size_ >= slots_.size() && !contains(key)) make_room(1);
    Slot& slot = slots_[place_of(key)];
    if (slot.value == kAbsent) {
      slot = {key, value};
      ++size_;
    }
    return slot.value;
  }

  // Whether the key is new.
  bool insert(uint64_t key) {
    const size_t before = size_;
    find_or_add(key, 0);
    return size_ > before;
  }

  // The value of a key that is there. Later keys of its run move back, so that none lies beyond a gap.
  uint32_t erase(uint64_t key) {
    const size_t mask = slots_.size() - 1;
    const size_t gap = place_of(key);
    const uint32_t value = std::exchange(slots_[gap], {}).value;
    for (size_t at = (gap + 1) & mask; slots_[at].value != kAbsent; at = (at + 1) & mask) {
      const Slot moved = std::exchange(slots_[at], {});
      slots_[place_of(moved.key)] = moved;
    }
    --size_;
    return value;
  }

  // In time proportional to the keys that it held.
  void clear() {
    slots_.assign(std::min(slots_.size(), std::bit_ceil(2 * size_ + 8)), {});
    size_ = 0;
  }

 private:
  struct Slot {
    uint64_t key = 0;
    uint32_t value = kAbsent;
  };

  size_t place_of(uint64_t key) const {
    uint64_t hash = (key ^ key >> 32) * 0x9e3779b97f4a7c15;
    hash = (hash ^ hash >> 32) * 0xbf58476d1ce4e5b9;
    const size_t mask = slots_.size() - 1;
    size_t at = hash >> std::countl_zero(uint64_t{mask});
    while (slots_[at].value != kAbsent && slots_[at].key != key) at = (at + 1) & mask;
    return at;
  }

  std::vector<Slot> slots_;
  size_t size_ = 0;
};

}  // namespace sampling

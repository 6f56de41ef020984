// A FlatMap that never pauses for long to grow. Past a modest size, new keys are dealt among many small maps.
#pragma once

#include <cstdint>
#include <vector>

#include "core/flat_map.hpp"

namespace sampling {

class ShardedMap {
 public:
  static constexpr uint32_t kAbsent = FlatMap::kAbsent;

  // What a look-up counts for in a Pulse, since it is likely to miss the cache.
  static constexpr size_t kWork = 16;

  size_t size() const { return size_; }

  uint32_t find(uint64_t key) const {
    const uint32_t value = first_.find(key);
    return value != kAbsent || shards_.empty() ? value : shards_[shard_of(key)].find(key);
  }

  bool contains(uint64_t key) const { return find(key) != kAbsent; }

  // The key's value, which is `value` if the key is new. No value may be kAbsent. If it fails, nothing has changed.
  uint32_t& find_or_add(uint64_t key, uint32_t value) {
    if (size_ == kFirstSize && shards_.empty()) shards_.resize(size_t{1} << kShardBits);
    FlatMap& map = shards_.empty() || first_.contains(key) ? first_ : shards_[shard_of(key)];
    const bool is_new = !map.contains(key);
    uint32_t& entry = map.find_or_add(key, value);
    size_ += is_new ? 1 : 0;
    return entry;
  }

  // Whether the key is new.
  bool insert(uint64_t key) {
    const size_t before = size_;
    find_or_add(key, 0);
    return size_ > before;
  }

  // In time proportional to the keys that it held.
  void clear() {
    first_.clear();
    shards_.clear();
    size_ = 0;
  }

 private:
  static constexpr size_t kFirstSize = 1 << 13;
  static constexpr int kShardBits = 8;

  // The multiplier is not one of FlatMap's, so that a shard's keys spread over its slots.
  static size_t shard_of(uint64_t key) { return key * 0xd1342543de82ef95 >> (64 - kShardBits); }

  FlatMap first_;
  std::vector<FlatMap> shards_;
  size_t size_ = 0;
};

}  // namespace sampling

// A FlatMap that never pauses for long to grow. Past a modest size, its keys are dealt among many small maps.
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

  uint32_t find(uint64_t key) const { return (shards_.empty() ? whole_ : shards_[shard_of(key)]).find(key); }
  bool contains(uint64_t key) const { return find(key) != kAbsent; }

  // The key's value, which is `value` if the key is new. No value may be kAbsent. If it fails, nothing has changed.
  uint32_t& find_or_add(uint64_t key, uint32_t value) {
    uint32_t& entry = map_to_add(key).find_or_add(key, value);
    if (shards_.empty() && entry == value) keys_.push_back(key);
    return entry;
  }

  // Whether the key is new.
  bool insert(uint64_t key) {
    const bool is_new = map_to_add(key).insert(key);
    if (shards_.empty() && is_new) keys_.push_back(key);
    return is_new;
  }

  // In time proportional to the keys that it held.
  void clear() {
    whole_.clear();
    keys_.clear();
    shards_.clear();
  }

 private:
  static constexpr size_t kMostWhole = 1 << 17;
  static constexpr int kShardBits = 8;

  // The multiplier is not one of FlatMap's, so that a shard's keys spread over its slots.
  static size_t shard_of(uint64_t key) { return key * 0xd1342543de82ef95 >> (64 - kShardBits); }

  FlatMap& map_to_add(uint64_t key) {
    if (shards_.empty() && keys_.size() == keys_.capacity()) [[unlikely]]
      grow();
    return shards_.empty() ? whole_ : shards_[shard_of(key)];
  }

  void grow() {
    if (keys_.size() < kMostWhole) return make_room(keys_, 16);
    std::vector<FlatMap> shards(size_t{1} << kShardBits);
    for (FlatMap& shard : shards) shard.make_room(keys_.size() >> kShardBits);
    for (const uint64_t key : keys_) shards[shard_of(key)].find_or_add(key, whole_.find(key));
    shards_ = std::move(shards);
    whole_ = {};
    keys_ = std::vector<uint64_t>();
  }

  FlatMap whole_;               // until there are shards
  std::vector<uint64_t> keys_;  // those of `whole_`, perhaps with repeats
  std::vector<FlatMap> shards_;
};

}  // namespace sampling

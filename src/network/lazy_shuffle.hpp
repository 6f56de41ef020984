// The numbers below a size in random order, at a cost for each one taken and none for the rest.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "network/sharded_map.hpp"
#include "random/rng.hpp"

namespace sampling {

// Fisher and Yates, with only the displaced entries stored. The size is below 2^32.
class LazyShuffle {
 public:
  void restart(size_t size) {
    left_ = static_cast<uint32_t>(size);
    displaced_.clear();
  }

  bool done() const { return left_ == 0; }

  // If it fails, the next call gives what this one would have.
  uint32_t next(Rng& rng) {
    if (!place_) place_ = static_cast<uint32_t>(rng.below(left_));
    const uint32_t place = *place_;
    const uint32_t last = displaced_.find(left_ - 1);
    uint32_t& entry = displaced_.find_or_add(place, place);
    place_.reset();
    --left_;
    return std::exchange(entry, last == ShardedMap::kAbsent ? left_ : last);
  }

 private:
  uint32_t left_ = 0;
  std::optional<uint32_t> place_;
  ShardedMap displaced_;
};

}  // namespace sampling

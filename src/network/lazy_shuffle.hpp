// The numbers below a size in random order, at a cost for each one taken and none for the rest.
#pragma once

#include <cstdint>

#include "core/flat_map.hpp"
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

  // If it fails, only the generator has changed.
  uint32_t next(Rng& rng) {
    const auto place = static_cast<uint32_t>(rng.below(left_));
    const uint32_t last = displaced_.find(left_ - 1);
    uint32_t& entry = displaced_.find_or_add(place, place);
    --left_;
    return std::exchange(entry, last == FlatMap::kAbsent ? left_ : last);
  }

 private:
  uint32_t left_ = 0;
  FlatMap displaced_;
};

}  // namespace sampling

// The random key of an item, from the seed and its identity. Stored reservoirs rely on it, so it is fixed for good.
#pragma once

#include <cmath>
#include <cstdint>

#include "random/xoshiro.hpp"

namespace sampling {

// The output function of SplitMix64, a bijection (Steele, Lea and Flood 2014).
constexpr uint64_t mixed(uint64_t word) {
  word = (word ^ word >> 30) * 0xbf58476d1ce4e5b9;
  word = (word ^ word >> 27) * 0x94d049bb133111eb;
  return word ^ word >> 31;
}

inline int64_t pair_id(int64_t first, int64_t second) {
  return static_cast<int64_t>(
      mixed(mixed(static_cast<uint64_t>(first) + 0x9e3779b97f4a7c15) + static_cast<uint64_t>(second)));
}

// An id is known within its stratum, so strata that number their items alike are still independent.
inline uint64_t identity_of(int64_t id, int64_t stratum) {
  return static_cast<uint64_t>(id) + mixed(static_cast<uint64_t>(stratum));
}

class Keys {
 public:
  explicit Keys(uint64_t seed) : secret_(seeded_lane(seed, 0, Purpose::reservoir, 0)) {}

  double uniform(uint64_t identity) const { return uniform_from(mixed(mixed(identity ^ secret_.s[0]) + secret_.s[1])); }

  // The logarithm of an exponential time whose rate is the weight (Efraimidis and Spirakis 2006). That time is at least
  // uniform / weight, which rules most items out with no logarithm.
  static double weighted(double uniform, double weight) { return std::log(-std::log1p(-uniform)) - std::log(weight); }

 private:
  Xoshiro secret_;
};

}  // namespace sampling

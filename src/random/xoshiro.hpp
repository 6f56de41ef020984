// xoshiro256++ (Blackman and Vigna 2021, doi:10.1145/3460772) and its seeding. The raw stream is fixed for good.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "numeric/vector.hpp"

namespace sampling {

// A single generator.
struct Xoshiro {
  std::array<uint64_t, 4> s;

  uint64_t next() {
    const uint64_t result = std::rotl(s[0] + s[3], 23) + s[0];
    const uint64_t shifted = s[1] << 17;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = std::rotl(s[3], 45);
    return result;
  }
};

// kLanes generators side by side, as [state word][lane].
struct alignas(64) XoshiroLanes {
  std::array<std::array<uint64_t, kLanes>, 4> s;
};

// The streams that the library opens for itself are apart from the caller's, so that data simulated from (seed, 0)
// share nothing with chain 0 of the same seed. The numbers are part of the seeding.
enum class Purpose : uint64_t {
  caller = 0,
  chain = 1,
  replicate = 2,
  jackknife = 3,
  block = 4,
  pilot = 5,
  network = 6,
  reservoir = 7,
  group = 8
};

// The first state of a lane: Philox4x64-10 (Salmon et al. 2011) of the counter (lane, purpose, 0, 0) under the key
// (seed, stream).
Xoshiro seeded_lane(uint64_t seed, uint64_t stream, Purpose purpose, uint64_t lane);

// The top 52 bits of a word make a double in [1, 2); taking this off leaves the middle of one of 2^52 cells.
inline constexpr uint64_t kBitsOfOne = 0x3ff0000000000000;
inline constexpr double kJustBelowOne = 1 - 0x1p-53;

inline double uniform_from(uint64_t word) { return std::bit_cast<double>(word >> 12 | kBitsOfOne) - kJustBelowOne; }

}  // namespace sampling

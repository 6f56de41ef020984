#include "random/xoshiro.hpp"

#include <hwy/base.h>

namespace sampling {

Xoshiro seeded_lane(uint64_t seed, uint64_t stream, Purpose purpose, uint64_t lane) {
  std::array<uint64_t, 4> block{lane, static_cast<uint64_t>(purpose), 0, 0};
  for (int round = 0; round < 10; ++round) {
    uint64_t high_a = 0;
    uint64_t high_b = 0;
    const uint64_t low_a = hwy::Mul128(0xd2e7470ee14c6c93, block[0], &high_a);
    const uint64_t low_b = hwy::Mul128(0xca5a826395121157, block[2], &high_b);
    block = {high_b ^ block[1] ^ seed, low_b, high_a ^ block[3] ^ stream, low_a};
    seed += 0x9e3779b97f4a7c15;
    stream += 0xbb67ae8584caa73b;
  }
  return {block};
}

}  // namespace sampling

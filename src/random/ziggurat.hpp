// Normal and exponential draws by the ziggurat method (Marsaglia and Tsang 2000). A word's low 10 bits choose the
// layer, bit 11 the sign and the top 52 the abscissa, so the three are independent (Doornik 2005).
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "random/xoshiro.hpp"

namespace sampling {

// Layers of equal area that cover a falling curve. Layer i spans widths[i] and lies between heights i and i + 1; the
// part of layer 0 beyond widths[1] stands for the tail.
struct Ziggurat {
  static constexpr size_t kLayers = 1024;
  static constexpr uint64_t kSignBit = uint64_t{1} << 11;
  static constexpr int kSignShift = 52;

  std::array<double, kLayers + 1> widths;
  std::array<double, kLayers + 1> heights;
  uint64_t sign_bit;  // 0 if the distribution has one side
  double (*curve)(double x);
  double (*tail)(Xoshiro& side);

  static const Ziggurat& normal();
  static const Ziggurat& exponential();

  // The draw for one word of the main stream. The few in a thousand that need more randomness take it from `side`.
  double draw(uint64_t word, Xoshiro& side) const {
    const size_t layer = word % kLayers;
    double x = uniform_from(word) * widths[layer];
    if (x >= widths[layer + 1]) [[unlikely]]
      x = settle(layer, x, side);
    return std::bit_cast<double>(std::bit_cast<uint64_t>(x) | (word & sign_bit) << kSignShift);
  }

 private:
  double settle(size_t layer, double x, Xoshiro& side) const;
};

}  // namespace sampling

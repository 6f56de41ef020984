// Normal draws by the ziggurat method (Marsaglia and Tsang 2000). A word's low 10 bits choose the layer, bit 11 the
// sign and the top 52 the abscissa, so the three are independent (Doornik 2005).
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "random/xoshiro.hpp"

namespace sampling {

// Layers of equal area that cover exp(-x^2 / 2). Layer i spans widths[i] and lies between heights i and i + 1; the
// part of layer 0 beyond widths[1] stands for the tail.
struct NormalZiggurat {
  static constexpr size_t kLayers = 1024;
  static constexpr uint64_t kSignBit = uint64_t{1} << 11;
  static constexpr int kSignShift = 52;

  std::array<double, kLayers + 1> widths;
  std::array<double, kLayers + 1> heights;

  static const NormalZiggurat& get();

  // The draw for one word of the main stream. The 0.4% that need more randomness take it from `side`.
  double draw(uint64_t word, Xoshiro& side) const {
    const size_t layer = word % kLayers;
    double x = uniform_from(word) * widths[layer];
    if (x >= widths[layer + 1]) [[unlikely]]
      x = settle(layer, x, side);
    return std::bit_cast<double>(std::bit_cast<uint64_t>(x) | (word & kSignBit) << kSignShift);
  }

 private:
  double settle(size_t layer, double x, Xoshiro& side) const;
};

}  // namespace sampling

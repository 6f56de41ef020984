// Normal and exponential draws by the ziggurat method (Marsaglia and Tsang 2000). A word's low 10 bits choose the
// layer, bit 11 the sign and the top 52 the abscissa, so the three are independent (Doornik 2005).
#pragma once

#include <hwy/base.h>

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
    return with_sign(std::bit_cast<uint64_t>(x), word);
  }

  // The same draw in any floating-point environment, which it leaves as it was. Setting the host's environment aside
  // would take several times as long as the draw, so the one operation that rounds is done in integers.
  double draw_in_any_environment(uint64_t word, Xoshiro& side) const {
    const size_t layer = word % kLayers;
    const uint64_t x = bits_of_product(uniform_from(word), widths[layer]);
    if (x >= std::bit_cast<uint64_t>(widths[layer + 1])) [[unlikely]]
      return draw_in_standard_environment(word, side);
    return with_sign(x, word);
  }

 private:
  // Of positive normal numbers whose product is one too. It rounds to nearest, and ties to even.
  static uint64_t bits_of_product(double a, double b) {
    const auto first = std::bit_cast<uint64_t>(a);
    const auto second = std::bit_cast<uint64_t>(b);
    constexpr uint64_t kLeadingOne = uint64_t{1} << 63;
    uint64_t high = 0;
    const uint64_t low = hwy::Mul128(first << 11 | kLeadingOne, second << 11 | kLeadingOne, &high);
    const uint64_t carry = high >> 63;
    const uint64_t digits = (carry ? high : high << 1) | (low != 0);
    const uint64_t significand = (digits + 0x3ff + (digits >> 11 & 1)) >> 11;
    // The significand's leading one adds 1 to the exponent.
    return (((first >> 52) + (second >> 52) + carry - 1024) << 52) + significand;
  }

  double with_sign(uint64_t size, uint64_t word) const {
    return std::bit_cast<double>(size | (word & sign_bit) << kSignShift);
  }

  double settle(size_t layer, double x, Xoshiro& side) const;
  double draw_in_standard_environment(uint64_t word, Xoshiro& side) const;
};

}  // namespace sampling

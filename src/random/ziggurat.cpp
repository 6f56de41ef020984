#include "random/ziggurat.hpp"

#include <cmath>

namespace sampling {
namespace {

// The start of the tail and the area of a layer for which 1024 layers end exactly at the mode.
constexpr double kTailStart = 4.0388498461095045;
constexpr double kLayerArea = 0.0012263246463530881;

double curve(double x) { return std::exp(-0.5 * x * x); }

NormalZiggurat built() {
  NormalZiggurat table{};
  table.widths[0] = kLayerArea / curve(kTailStart);
  table.widths[1] = kTailStart;
  table.heights[1] = curve(kTailStart);
  for (size_t i = 2; i < NormalZiggurat::kLayers; ++i) {
    table.heights[i] = table.heights[i - 1] + kLayerArea / table.widths[i - 1];
    table.widths[i] = std::sqrt(-2 * std::log(table.heights[i]));
  }
  table.heights.back() = 1;
  return table;
}

// Marsaglia (1964). A round succeeds with probability 0.95.
double tail(Xoshiro& side) {
  for (;;) {
    const double excess = -std::log(uniform_from(side.next())) / kTailStart;
    if (-2 * std::log(uniform_from(side.next())) > excess * excess) return kTailStart + excess;
  }
}

}  // namespace

const NormalZiggurat& NormalZiggurat::get() {
  static const NormalZiggurat table = built();
  return table;
}

// The size of a draw whose first try fell outside the core of its layer. A new try succeeds with probability 0.998.
double NormalZiggurat::settle(size_t layer, double x, Xoshiro& side) const {
  while (x >= widths[layer + 1]) {
    if (layer == 0) return tail(side);
    const double height = heights[layer] + uniform_from(side.next()) * (heights[layer + 1] - heights[layer]);
    if (height < curve(x)) break;
    const uint64_t word = side.next();
    layer = word % kLayers;
    x = uniform_from(word) * widths[layer];
  }
  return x;
}

}  // namespace sampling

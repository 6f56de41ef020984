#include "random/ziggurat.hpp"

#include <cmath>

#include "core/float_environment.hpp"

namespace sampling {
namespace {

// The starts of the tails and the areas of a layer for which 1024 layers end exactly at the mode.
constexpr double kNormalTail = 4.0388498461095045;
constexpr double kNormalArea = 0.0012263246463530881;
constexpr double kExponentialTail = 9.2561645442655437;
constexpr double kExponentialArea = 0.00097967899066202092;

void stack_layers(Ziggurat& table, double tail_start, double area, double (*inverse)(double height)) {
  table.widths[0] = area / table.curve(tail_start);
  table.widths[1] = tail_start;
  table.heights[1] = table.curve(tail_start);
  for (size_t i = 2; i < Ziggurat::kLayers; ++i) {
    table.heights[i] = table.heights[i - 1] + area / table.widths[i - 1];
    table.widths[i] = inverse(table.heights[i]);
  }
  table.heights.back() = 1;
}

// Marsaglia (1964). A round succeeds with probability 0.95.
double normal_tail(Xoshiro& side) {
  for (;;) {
    const double excess = -std::log(uniform_from(side.next())) / kNormalTail;
    if (-2 * std::log(uniform_from(side.next())) > excess * excess) return kNormalTail + excess;
  }
}

double exponential_tail(Xoshiro& side) { return kExponentialTail - std::log(uniform_from(side.next())); }

}  // namespace

const Ziggurat& Ziggurat::normal() {
  static const Ziggurat table = [] {
    Ziggurat built{{}, {}, kSignBit, [](double x) { return std::exp(-0.5 * x * x); }, normal_tail};
    stack_layers(built, kNormalTail, kNormalArea, [](double height) { return std::sqrt(-2 * std::log(height)); });
    return built;
  }();
  return table;
}

const Ziggurat& Ziggurat::exponential() {
  static const Ziggurat table = [] {
    Ziggurat built{{}, {}, 0, [](double x) { return std::exp(-x); }, exponential_tail};
    stack_layers(built, kExponentialTail, kExponentialArea, [](double height) { return -std::log(height); });
    return built;
  }();
  return table;
}

// The size of a draw whose first try fell outside the core of its layer. A new try succeeds with probability above
// 0.99.
double Ziggurat::settle(size_t layer, double x, Xoshiro& side) const {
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

double Ziggurat::draw_in_standard_environment(uint64_t word, Xoshiro& side) const {
  return in_standard_environment<Runs::own_code>([&] { return draw(word, side); });
}

}  // namespace sampling

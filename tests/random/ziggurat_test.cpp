#include "random/ziggurat.hpp"

#include <cmath>
#include <numbers>
#include <vector>

#include "support/check.h"

using sampling::Ziggurat;

TEST(the_layers_have_equal_areas_from_the_tail_to_the_mode) {
  const Ziggurat& table = Ziggurat::normal();
  const double start = table.widths[1];
  const double area = start * std::exp(-start * start / 2) + std::sqrt(2 * std::numbers::pi) * normal_cdf(-start);
  for (size_t i = 0; i < Ziggurat::kLayers; ++i) {
    CLOSE(table.widths[i] * (table.heights[i + 1] - table.heights[i]), area, 1e-10);
    CLOSE(table.heights[i + 1], std::exp(-table.widths[i + 1] * table.widths[i + 1] / 2), 1e-14);
  }
}

TEST(the_exponential_layers_have_equal_areas_too) {
  const Ziggurat& table = Ziggurat::exponential();
  const double area = (table.widths[1] + 1) * std::exp(-table.widths[1]);
  for (size_t i = 0; i < Ziggurat::kLayers; ++i)
    CLOSE(table.widths[i] * (table.heights[i + 1] - table.heights[i]), area, 1e-10);
}

// The slow paths are too rare for a test of the whole distribution to see a small fault in them.
TEST(draws_beyond_the_base_layer_follow_the_normal_tail) {
  const Ziggurat& table = Ziggurat::normal();
  sampling::Xoshiro side = sampling::seeded_lane(1, 0, sampling::Purpose::caller, 0);
  std::vector<double> levels(200000);
  for (double& level : levels) level = normal_cdf(-table.draw(UINT64_MAX << 12, side)) / normal_cdf(-table.widths[1]);
  check_uniform(levels.size(), levels.data());
}

TEST(a_point_in_a_wedge_is_kept_in_proportion_to_the_curve_above_it) {
  const Ziggurat& table = Ziggurat::normal();
  sampling::Xoshiro side = sampling::seeded_lane(2, 0, sampling::Purpose::caller, 0);
  constexpr size_t kTop = Ziggurat::kLayers - 1;
  constexpr int kTries = 100000;
  const uint64_t word = uint64_t{1} << 63 | kTop;
  const double x = sampling::uniform_from(word) * table.widths[kTop];
  const double expected = (std::exp(-x * x / 2) - table.heights[kTop]) / (1 - table.heights[kTop]);
  double kept = 0;
  for (int i = 0; i < kTries; ++i) kept += table.draw(word, side) == x ? 1 : 0;
  NEAR(kept / kTries, expected, 4 * std::sqrt(expected * (1 - expected) / kTries));
}

RUN_TESTS(CASE(the_layers_have_equal_areas_from_the_tail_to_the_mode),
          CASE(the_exponential_layers_have_equal_areas_too), CASE(draws_beyond_the_base_layer_follow_the_normal_tail),
          CASE(a_point_in_a_wedge_is_kept_in_proportion_to_the_curve_above_it))

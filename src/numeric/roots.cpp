#include "numeric/roots.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "core/real.hpp"

namespace sampling {
namespace {

// Numbers the doubles in order, so that 64 halvings separate any two.
int64_t rank_of(double x) { return std::signbit(x) ? -std::bit_cast<int64_t>(-x) : std::bit_cast<int64_t>(x); }
double at_rank(int64_t rank) { return rank < 0 ? -std::bit_cast<double>(-rank) : std::bit_cast<double>(rank); }

uint64_t gap(double low, double high) {
  return static_cast<uint64_t>(rank_of(high)) - static_cast<uint64_t>(rank_of(low));
}

}  // namespace

// False position in its Illinois form, with a halving whenever two tries have not halved the bracket.
double first_root(const std::function<double(double)>& f, double low, double high, double guess) {
  const double end = low;
  double at_low = kNaN;
  double at_high = kNaN;
  int last_side = 0;
  const auto probe = [&](double x) {
    x = at_rank(std::clamp(rank_of(x), rank_of(low) + 1, rank_of(high) - 1));
    const double value = f(x);
    const int side = value < 0 ? -1 : 1;
    (side < 0 ? low : high) = x;
    (side < 0 ? at_low : at_high) = value;
    if (side == last_side) (side < 0 ? at_high : at_low) /= 2;
    last_side = side;
  };

  if (gap(low, high) > 1) probe(guess);
  double step = std::abs(guess) > 0 ? std::abs(guess) / 4 : 1;
  for (int tries = 0; tries < 8 && std::isnan(at_low + at_high) && gap(low, high) > 1; ++tries, step *= 4) {
    const double x = std::isnan(at_high) ? low + step : high - step;
    probe(x > low && x < high ? x : std::midpoint(low, high));
  }
  while (gap(low, high) > 1) {
    const uint64_t before = gap(low, high);
    for (int tries = 0; tries < 2 && gap(low, high) > 1; ++tries) {
      const double x = low + (high - low) * (at_low / (at_low - at_high));
      if (std::isfinite(x)) probe(x);
    }
    if (gap(low, high) > std::max<uint64_t>(1, before / 2)) probe(at_rank(std::midpoint(rank_of(low), rank_of(high))));
  }
  // A root before the first double above the end belongs to the end.
  return low == end && std::isfinite(end) ? end : high;
}

}  // namespace sampling

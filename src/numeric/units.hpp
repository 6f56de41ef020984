// Changes of units by powers of two. They lose no digit, and keep squares and products within the range of a double.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <string_view>

namespace sampling {

inline double largest_size(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

// The e for which units of 2^e bring `size` near 1. It is 0 for an ordinary size, and 2^-e is always a normal double.
inline int unit_exponent(double size) {
  if (size == 0 || !std::isfinite(size) || (size > 0x1p-64 && size < 0x1p64)) return 0;
  return std::clamp(std::ilogb(size), -1022, 1022);
}

inline void to_units(std::span<double> values, int exponent) {
  if (exponent == 0) return;
  const double factor = std::ldexp(1.0, -exponent);
  for (double& value : values) value *= factor;
}

// Whether a result in units of 2^exponent overflows in the caller's, or keeps fewer than six digits there.
inline bool is_out_of_range(double value, int exponent) {
  const double size = std::ldexp(std::abs(value), exponent);
  return value != 0 && std::isfinite(value) &&
         (std::isinf(size) || size < 0x1p20 * std::numeric_limits<double>::denorm_min());
}

// The end of the warning for that, after the names of the rows.
inline constexpr std::string_view kOutOfRangeText =
    "a result is too large or too small for a double. Change the units, to bring the values nearer to 1.";

}  // namespace sampling

// Checks of the caller's arrays, which name the first element at fault.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <string_view>

#include "core/error.hpp"

namespace sampling {

// `rule` completes "it must be".
template <class Value>
void require_each(std::span<const Value> values, std::string_view name, std::string_view rule, const auto& holds) {
  for (size_t i = 0; i < values.size(); ++i) {
    if (!holds(values[i]))
      fail(SAMPLING_INVALID_ARGUMENT, name, "[", i, "] is ", values[i], "; it must be ", rule, ".");
  }
}

inline void require_finite(std::span<const double> values, std::string_view name) {
  require_each(values, name, "finite", [](double value) { return std::isfinite(value); });
}

inline void require_finite_or_missing(std::span<const double> values, std::string_view name) {
  require_each(values, name, "finite, or NaN if missing", [](double value) { return !std::isinf(value); });
}

inline void require_binary_or_missing(std::span<const double> values, std::string_view name) {
  require_each(values, name, "0 or 1 for a proportion, or NaN if missing",
               [](double value) { return value == 0 || value == 1 || std::isnan(value); });
}

inline void require_not_negative(std::span<const double> values, std::string_view name) {
  require_each(values, name, "finite and not negative",
               [](double value) { return value >= 0 && std::isfinite(value); });
}

// Fails unless the values are finite and not negative, and `wanted` of them are positive.
inline void require_positive_count(std::span<const double> values, std::string_view name, size_t wanted) {
  require_not_negative(values, name);
  const auto positive =
      static_cast<size_t>(std::count_if(values.begin(), values.end(), [](double v) { return v > 0; }));
  if (positive >= wanted) return;
  fail(SAMPLING_INVALID_ARGUMENT, "At least ", wanted, " of the ", name, " must be positive, but only ", positive,
       " of ", values.size(), " are.");
}

}  // namespace sampling

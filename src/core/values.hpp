// Checks of the caller's arrays, which name the first element at fault.
#pragma once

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

inline void require_not_negative(std::span<const double> values, std::string_view name) {
  require_each(values, name, "finite and not negative",
               [](double value) { return value >= 0 && std::isfinite(value); });
}

}  // namespace sampling

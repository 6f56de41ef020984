// The exponential function and the logarithm in bulk, with the same bits at every SIMD level.
#pragma once

#include <span>

namespace sampling {

// Replaces each x by exp(factor x), to about one rounding. No product may be NaN.
void exponentiate(std::span<double> values, double factor);

// Replaces each x by log(x), to about two roundings. Each must be positive, finite and not subnormal.
void take_logarithms(std::span<double> values);

// Replaces each x by log(1 + x), which keeps its precision however small x is. Each must be finite and not negative.
void take_logarithms_of_one_plus(std::span<double> values);

}  // namespace sampling

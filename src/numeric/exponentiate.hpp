// The exponential function in bulk, with the same bits at every SIMD level.
#pragma once

#include <span>

namespace sampling {

// Replaces each x by exp(factor x), to about one rounding. No product may be NaN.
void exponentiate(std::span<double> values, double factor);

}  // namespace sampling

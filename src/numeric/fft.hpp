// Lagged products through the fast Fourier transform.
#pragma once

#include <span>
#include <vector>

#include "core/progress.hpp"

namespace sampling {

// For each lag k below `length`, the sum over all series and times t of x[t] x[t + k]. Each series has `length`
// values and begins `stride` after the one before.
std::vector<double> lagged_products(std::span<const double> series, size_t length, size_t stride, Pulse& pulse);

}  // namespace sampling

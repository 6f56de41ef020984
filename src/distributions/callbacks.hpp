// Distributions that the caller's functions define.
#pragma once

#include <cstddef>
#include <functional>

#include "distributions/distribution.hpp"
#include "sampling/distribution.h"

namespace sampling {

DistributionPointer quantile_distribution(sampling_scalar_fn quantile, void* user);
DistributionPointer cdf_distribution(sampling_scalar_fn cdf, void* user, double low, double high);

// `draw` returns the callback's code.
DistributionPointer drawn_distribution(size_t dim, std::function<int(Rng& rng, double* x)> draw,
                                       sampling_value_fn log_density, void* user);

}  // namespace sampling

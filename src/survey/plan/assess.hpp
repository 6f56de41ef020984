// The bias, variance and mean squared error of estimates of a known value.
#pragma once

#include <span>

#include "results/summary.hpp"

namespace sampling {

Summary assess_estimates(std::span<const double> estimates, double truth);

}  // namespace sampling

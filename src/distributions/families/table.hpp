// A distribution on a finite list of values.
#pragma once

#include <span>

#include "distributions/distribution.hpp"

namespace sampling {

// With no values they are 0, 1 and so on. It checks its input.
DistributionPointer table_distribution(std::span<const double> values, std::span<const double> weights);

}  // namespace sampling

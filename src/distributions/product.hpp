// Independent coordinates.
#pragma once

#include <cstddef>
#include <vector>

#include "distributions/distribution.hpp"

namespace sampling {

DistributionPointer product_distribution(std::vector<DistributionPointer> factors, size_t copies);

}  // namespace sampling

// The distribution of a density of one coordinate, by numerical inversion.
#pragma once

#include "core/options.hpp"
#include "distributions/distribution.hpp"
#include "model/target.hpp"

namespace sampling {

OptionTable inversion_options();

DistributionPointer inverted_distribution(const Target& target, const Options& options);

}  // namespace sampling

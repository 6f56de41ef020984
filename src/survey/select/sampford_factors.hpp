// The coefficients of the variance under Sampford's design, in time and memory proportional to the units.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "survey/design/stage.hpp"

namespace sampling {

// For the listed units, exact to about 10 digits. Empty if the sum of pi (1 - pi) is below 20, where too little is left
// to chance for the method to hold.
std::optional<FactoredCoefficients> sampford_factors(std::span<const double> probabilities,
                                                     std::span<const int64_t> units);

}  // namespace sampling

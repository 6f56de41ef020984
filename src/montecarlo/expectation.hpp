// Expectations under a distribution, and over draws.
#pragma once

#include <cstdint>

#include "core/options.hpp"
#include "distributions/distribution.hpp"
#include "montecarlo/integrand.hpp"
#include "results/draws.hpp"

namespace sampling {

OptionTable expectation_options();
Summary expectation(const Distribution& distribution, const Integrand& integrand, uint64_t seed,
                    const Options& options);

OptionTable draws_expectation_options();
Summary expectation(const Draws& draws, const Integrand& integrand, const Options& options);

}  // namespace sampling

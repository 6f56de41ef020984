// Metropolis et al. (1953) with a Gaussian random walk, and Hastings (1970) with the caller's proposal.
#pragma once

#include "mcmc/kernel.hpp"

namespace sampling {

Method metropolis_method();

}  // namespace sampling

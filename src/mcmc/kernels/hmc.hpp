// Hamiltonian Monte Carlo with a set number of leapfrog steps (Duane et al. 1987). With one step it is the
// Metropolis-adjusted Langevin algorithm.
#pragma once

#include "mcmc/kernel.hpp"

namespace sampling {

Method hmc_method();
Method mala_method();

}  // namespace sampling

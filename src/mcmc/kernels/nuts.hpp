// The No-U-Turn sampler (Hoffman and Gelman 2014) in its multinomial form (Betancourt 2017, arXiv:1701.02434, A.3).
#pragma once

#include <memory>

#include "mcmc/hamiltonian/dynamics.hpp"
#include "mcmc/kernel.hpp"

namespace sampling {

Method nuts_method();

// The transition alone, for a kernel that warms up with it. The dynamics must outlive it.
std::unique_ptr<Kernel> nuts_transition(Dynamics& dynamics, size_t max_depth);

}  // namespace sampling

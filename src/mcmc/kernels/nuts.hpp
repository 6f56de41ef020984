// The No-U-Turn sampler (Hoffman and Gelman 2014) in its multinomial form (Betancourt 2017, arXiv:1701.02434, A.3).
#pragma once

#include "mcmc/kernel.hpp"

namespace sampling {

Method nuts_method();

}  // namespace sampling

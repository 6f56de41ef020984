// Gibbs sampling (Geman and Geman 1984). An iteration is a sweep, in which each block of coordinates is updated by its
// conditional or by another kernel.
#pragma once

#include "mcmc/kernel.hpp"

namespace sampling {

Method gibbs_method();

}  // namespace sampling

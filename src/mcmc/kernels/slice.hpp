// Slice sampling along lines (Neal 2003, doi:10.1214/aos/1056562461). An iteration is one update for each coordinate.
#pragma once

#include "mcmc/kernel.hpp"

namespace sampling {

Method slice_method();

}  // namespace sampling

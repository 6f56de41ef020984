// The peers, behind C functions.
#pragma once

#include "../nuts/chain.hpp"

extern "C" {
size_t nuts_rs_diagonal(const ChainRequest* request);
size_t nuts_rs_low_rank(const ChainRequest* request);

// From rand's SmallRng. `family` is the first letter of uniform, normal, exponential or gamma.
void rand_distr_fill(char family, double shape, size_t n, double* out);
}

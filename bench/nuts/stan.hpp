// Stan's own NUTS with its default settings, driving a C callback.
#pragma once

#include <sampling/target.h>

#include <cstddef>

// Runs one chain of 1000 warm-up iterations and `count` draws, which it writes to `draws`. Returns how many diverged.
size_t run_stan_chain(size_t dim, sampling_gradient_fn gradient, void* user, unsigned seed, unsigned chain,
                      size_t count, double* draws);

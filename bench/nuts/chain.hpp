// One chain of some library's NUTS with its default settings, driving a C callback.
#pragma once

#include <sampling/target.h>

#include <cstddef>

struct ChainRequest {
  size_t dim;
  sampling_gradient_fn gradient;
  void (*warmed_up)(void* user);  // called between warm-up and the draws
  void* user;
  unsigned seed;
  unsigned chain;
  size_t count;
  double* draws;            // count x dim
  double patience = 1e300;  // seconds after which nuts-rs gives up its warm-up, and returns SIZE_MAX
};

// Each returns how many draws diverged.
using ChainRunner = size_t (*)(const ChainRequest* request);
size_t our_chain(const ChainRequest* request);
size_t stan_chain(const ChainRequest* request);

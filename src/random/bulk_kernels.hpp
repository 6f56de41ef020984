// Whole blocks of draws, at the best SIMD level of this processor. `size` is a multiple of kLanes.
#pragma once

#include <cstddef>
#include <cstdint>

#include "random/gamma_method.hpp"
#include "random/xoshiro.hpp"
#include "random/ziggurat.hpp"

namespace sampling {

struct BulkKernels {
  void (*words)(XoshiroLanes& lanes, size_t size, uint64_t* out);
  void (*uniforms)(XoshiroLanes& lanes, size_t size, double* out);
  void (*ziggurats)(const Ziggurat& ziggurat, XoshiroLanes& lanes, Xoshiro& side, size_t size, double* out);
  // From two words each.
  void (*gammas)(const GammaMethod& method, const uint64_t* words, Xoshiro& side, size_t size, double* out);
};

const BulkKernels& bulk_kernels();

}  // namespace sampling

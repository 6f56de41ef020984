// Whole blocks of draws, at the best SIMD level of this processor. `size` is a multiple of kLanes.
#pragma once

#include <cstddef>
#include <cstdint>

#include "random/xoshiro.hpp"

namespace sampling {

struct BulkKernels {
  void (*words)(XoshiroLanes& lanes, size_t size, uint64_t* out);
  void (*uniforms)(XoshiroLanes& lanes, size_t size, double* out);
  void (*normals)(XoshiroLanes& lanes, Xoshiro& side, size_t size, double* out);
};

const BulkKernels& bulk_kernels();

}  // namespace sampling

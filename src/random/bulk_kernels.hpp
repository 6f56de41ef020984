// Whole blocks of draws, at the best SIMD level of this processor. `size` is a multiple of kLanes.
#pragma once

#include <cstddef>
#include <cstdint>

#include "random/gamma_method.hpp"
#include "random/xoshiro.hpp"
#include "random/ziggurat.hpp"

namespace sampling {

// Few enough that the words and the tables stay in the nearest cache.
inline constexpr size_t kBulkChunk = 256;

struct Placement {
  double location = 0;
  double scale = 1;

  double placed(double z) const { return location + scale * z; }
};

struct BulkKernels {
  void (*words)(XoshiroLanes& lanes, size_t size, uint64_t* out);
  void (*uniforms)(XoshiroLanes& lanes, size_t size, double* out);
  // Writes two indices below the bound for each word.
  void (*index_pairs)(uint32_t bound, XoshiroLanes& lanes, Xoshiro& side, size_t size, int64_t* out);

  // These take one, two and three words for each of at most kBulkChunk draws. The last gives an exponential with each
  // gamma.
  void (*ziggurats)(const Ziggurat& ziggurat, Placement at, const uint64_t* words, Xoshiro& side, size_t size,
                    double* out);
  void (*gammas)(GammaMethod method, double scale, const uint64_t* words, Xoshiro& side, size_t size, double* out);
  void (*gamma_pairs)(GammaMethod method, const uint64_t* words, Xoshiro& side, size_t size, double* gammas,
                      double* exponentials);
  // This takes two words for each draw, or three if the cycle has rates. It begins at `place` in the period.
  void (*gamma_cycle)(const GammaCycle& cycle, size_t place, const uint64_t* words, Xoshiro& side, size_t size,
                      double* draws, double* exponents);

  // Multiplies kLanes points of `depth` coordinates by a matrix of `rows` x `depth`, summing in the order of the
  // coordinates. The points lie side by side, as [coordinate][lane]. A `lower` matrix has zeros above its diagonal.
  void (*correlate)(const double* matrix, size_t rows, size_t depth, bool lower, const double* points, double* out);
};

const BulkKernels& bulk_kernels();

}  // namespace sampling

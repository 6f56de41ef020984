/* The random number generator: eight interleaved xoshiro256++ lanes. It is not for cryptography.
 *
 * Each value takes one 64-bit word of the raw stream, so drawing a values and then b equals drawing a + b, singly
 * or in bulk, at any SIMD level. A call that fails may have advanced its generator; keep a copy to repeat it.
 * The raw stream is the same in every release; docs/random.md defines it. */
#ifndef SAMPLING_RNG_H
#define SAMPLING_RNG_H

#include "error.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sampling_rng sampling_rng;

/* Every (seed, stream) pair gives an independent generator, neighbouring numbers included. */
SAMPLING_API sampling_status sampling_rng_new(uint64_t seed, uint64_t stream, sampling_rng **out, sampling_error **err);

/* A second generator that will yield just what `rng` yields from here on. */
SAMPLING_API sampling_status sampling_rng_copy(const sampling_rng *rng, sampling_rng **out, sampling_error **err);

/* The next word of the raw stream. */
SAMPLING_API uint64_t sampling_rng_bits(sampling_rng *rng);

/* Uniform in (0, 1), never 0 or 1: an odd multiple of 2^-53. */
SAMPLING_API double sampling_rng_uniform(sampling_rng *rng);

/* Standard normal. */
SAMPLING_API double sampling_rng_normal(sampling_rng *rng);

/* The same, n at a time on the SIMD path. `out` needs no special alignment. */
SAMPLING_API sampling_status sampling_rng_fill_bits(sampling_rng *rng, size_t n, uint64_t *out, sampling_error **err);
SAMPLING_API sampling_status sampling_rng_fill_uniform(sampling_rng *rng, size_t n, double *out, sampling_error **err);
SAMPLING_API sampling_status sampling_rng_fill_normal(sampling_rng *rng, size_t n, double *out, sampling_error **err);

SAMPLING_API void sampling_rng_free(sampling_rng *rng);

#ifdef __cplusplus
}
#endif

#endif

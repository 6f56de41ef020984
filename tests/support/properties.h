/* Tests of what must hold for any input, on inputs that are drawn from fixed seeds. */
#ifndef TESTS_SUPPORT_PROPERTIES_H
#define TESTS_SUPPORT_PROPERTIES_H

#include "support/check.h"

/* The body runs once for each seed, with a generator `rng`. The teardown names the seed that failed. */
#define PROPERTY(name, seeds)                                 \
  static void name##_of(sampling_rng* rng);                   \
  static void name(void** state) {                            \
    static uint64_t seed;                                     \
    for (*state = &seed, seed = 1; seed <= (seeds); ++seed) { \
      sampling_rng* rng = new_rng(seed);                      \
      name##_of(rng);                                         \
      sampling_rng_free(rng);                                 \
    }                                                         \
    *state = NULL;                                            \
  }                                                           \
  static void name##_of(sampling_rng* rng)
#define FOR_ALL(name) cmocka_unit_test_teardown(name, name_failed_seed)

static inline int name_failed_seed(void** state) {
  if (*state) print_error("The seed was %d.\n", (int)*(uint64_t*)*state);
  return 0;
}

static inline size_t any_size(sampling_rng* rng, size_t low, size_t high) {
  return low + sampling_rng_bits(rng) % (high - low + 1);
}

/* Evenly in the logarithm. */
static inline double any_scale(sampling_rng* rng, double low, double high) {
  return low * pow(high / low, sampling_rng_uniform(rng));
}

#define ANY_OF(rng, array) (array)[any_size(rng, 0, COUNT(array) - 1)]

#endif

/* Helpers for the tests of numerical inversion. */
#ifndef TESTS_DISTRIBUTIONS_INVERTED_H
#define TESTS_DISTRIBUTIONS_INVERTED_H

#include "support/laws.h"

static inline double property(const sampling_distribution* d, const char* name) {
  double value = 0;
  OK(sampling_distribution_get, d, name, &value);
  return value;
}

/* Frees the target. */
static inline sampling_distribution* inverted(sampling_target* target, const char* settings) {
  sampling_distribution* d = NULL;
  OK(sampling_distribution_from_target, target, options(settings), &d);
  sampling_target_free(target);
  return d;
}

#endif

/* Lets GSL's gsl_ran_* functions draw from a sampling_rng. It is all in this header, which sampling.h leaves out
 * because it needs GSL's:
 *
 *   gsl_rng adaptor = sampling_gsl_rng(rng);
 *   double x = gsl_ran_weibull(&adaptor, 1, 2);
 *
 * The adaptor borrows the generator. Do not free, copy or save it through GSL; gsl_rng_set has no effect on it. */
#ifndef SAMPLING_GSL_H
#define SAMPLING_GSL_H

#include <gsl/gsl_rng.h>

#include "rng.h"

static inline void sampling_gsl_set(void *rng, unsigned long seed) { (void)rng, (void)seed; }

static inline unsigned long sampling_gsl_get(void *rng) {
  return (unsigned long)(sampling_rng_bits((sampling_rng *)rng) >> 32);
}

static inline double sampling_gsl_get_double(void *rng) { return sampling_rng_uniform((sampling_rng *)rng); }

static inline gsl_rng sampling_gsl_rng(sampling_rng *rng) {
  static const gsl_rng_type type = {"sampling",       0xffffffffUL,           0, 0, sampling_gsl_set,
                                    sampling_gsl_get, sampling_gsl_get_double};
  const gsl_rng adaptor = {&type, rng};
  return adaptor;
}

#endif

#include <gsl/gsl_randist.h>
#include <sampling/gsl.h>

#include "support/laws.h"

TEST(gsl_draws_from_our_generator_by_both_of_its_routes) {
  static double values[2][100000];
  sampling_rng* rng = new_rng(1);
  sampling_rng* twin = new_rng(1);
  gsl_rng adaptor = sampling_gsl_rng(rng);
  NEAR(gsl_rng_uniform(&adaptor), sampling_rng_uniform(twin), 0);
  assert_int_equal(gsl_rng_get(&adaptor), sampling_rng_bits(twin) >> 32);
  for (size_t i = 0; i < COUNT(values[0]); ++i) {
    values[0][i] = exp(-pow(gsl_ran_weibull(&adaptor, 1, 2), 2));
    values[1][i] = normal_cdf(gsl_ran_gaussian_ziggurat(&adaptor, 1));
  }
  check_uniform(COUNT(values[0]), values[0]);
  check_uniform(COUNT(values[1]), values[1]);
  sampling_rng_free(rng);
  sampling_rng_free(twin);
}

RUN_TESTS(CASE(gsl_draws_from_our_generator_by_both_of_its_routes))

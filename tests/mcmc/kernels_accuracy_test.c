/* Every kernel against the exact distribution. */
#include "support/kernels.h"

KERNEL_TEST(chains_that_start_from_exact_draws_keep_their_distribution) {
  enum { kChains = 2000, kRounds = 15, kAll = kChains * kRounds };
  static double starts[kChains][3];
  static double levels[3][kAll];
  const double residual_sd = 3 * sqrt(1 - 0.7 * 0.7);
  sampling_rng* rng = new_rng(1);
  size_t moved = 0;
  for (size_t round = 0; round < kRounds; ++round) {
    for (size_t chain = 0; chain < kChains; ++chain) {
      starts[chain][0] = sampling_rng_normal(rng);
      starts[chain][1] = 2.1 * starts[chain][0] + residual_sd * sampling_rng_normal(rng);
      starts[chain][2] = -log(sampling_rng_uniform(rng));
    }
    sampling_target* target = kernel_target(setup, NULL, 1);
    sampling_options* settings = kernel_options(setup, NULL, 1, "chains=2000 warmup=0 thin=5");
    sampling_options_set_reals(settings, "start", (size_t)3 * kChains, starts[0]);
    sampling_draws* draws = finish(new_sampler(target, setup->method, round, settings), 1);
    for (size_t chain = 0; chain < kChains; ++chain) {
      const double* x = sampling_draws_values(draws) + 3 * chain;
      levels[0][round * kChains + chain] = normal_cdf(x[0]);
      levels[1][round * kChains + chain] = normal_cdf((x[1] - 2.1 * x[0]) / residual_sd);
      levels[2][round * kChains + chain] = exp(-x[2]);
      moved += x[0] != starts[chain][0] && x[1] != starts[chain][1] && x[2] != starts[chain][2];
    }
    sampling_draws_free(draws);
  }
  assert_true(moved > kAll / 2);
  for (size_t k = 0; k < 3; ++k) check_uniform(kAll, levels[k]);
  sampling_rng_free(rng);
}

/* The errors are at most 1%, so a variance that is 5% off fails. */
KERNEL_TEST(a_million_draws_show_no_bias) {
  const int walks = strcmp(setup->method, "metropolis") == 0 || strcmp(setup->method, "mala") == 0;
  sampling_draws* draws = sample_kernel(setup, 2, walks ? "thin=6" : "", 250000);
  check_moments(draws, 0, 0, 1, 0.01);
  check_moments(draws, 1, 0, 9, 0.01);
  check_moments(draws, 2, 1, 1, 0.01);
  check_covariance(draws, 0, 1, 2.1, 0.01);
  sampling_draws_free(draws);
}

RUN_KERNEL_TESTS(CASE(chains_that_start_from_exact_draws_keep_their_distribution), CASE(a_million_draws_show_no_bias))

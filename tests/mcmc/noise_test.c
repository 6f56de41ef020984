/* Densities that are known only through an unbiased estimate. */
#include "support/chains.h"

typedef struct {
  sampling_rng* rng;
  double sd;        /* of the log of the estimate */
  double hit_share; /* the estimate is zero at other times */
} noise;

static int noisy_normal(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const noise* n = user;
  standard_normal(dim, x, gradient, log_density, NULL);
  *log_density += n->sd * sampling_rng_normal(n->rng);
  return sampling_rng_uniform(n->rng) >= n->hit_share;
}

static noise new_noise(double sd, double hit_share) {
  noise n = {NULL, sd, hit_share};
  OK(sampling_rng_new, 9, 0, &n.rng);
  return n;
}

static double mean_square(const double* x, const void* setting) {
  (void)setting;
  return (x[0] * x[0] + x[1] * x[1] + x[2] * x[2]) / 3;
}

/* The best step is about 2.4 to 2.6 over the root of the dimension, whatever the noise (Sherlock et al. 2015). */
TEST(metropolis_tunes_its_steps_through_noise_and_gives_the_right_moments) {
  static const double cases[][2] = {{1.2, 1}, {1.7, 1}, {0, 0.2}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    noise n = new_noise(cases[i][0], cases[i][1]);
    sampling_mcmc* mcmc = new_sampler(new_target(3, noisy_normal, &n), "metropolis", 1, options("thin=10"));
    sampling_draws* draws = run_and_take(mcmc, 50000);
    double mean_log_step = 0;
    for (size_t chain = 0; chain < 4; ++chain) {
      double covariance[9];
      quantity(mcmc, chain, "covariance", 9, covariance);
      for (size_t j = 0; j < 3; ++j) mean_log_step += log(sqrt(covariance[4 * j] * 3)) / 12;
    }
    NEAR(mean_log_step, log(2.5), log(2));
    for (size_t j = 0; j < 3; ++j) check_moments(draws, j, 0, 1, 0.02);
    check_expectation(draws, mean_square, NULL, 1, 0.008);
    sampling_draws_free(draws);
    sampling_mcmc_free(mcmc);
    sampling_rng_free(n.rng);
  }
}

TEST(other_methods_refuse_noise_beyond_that_of_rounding) {
  static const char* const methods[] = {"nuts", "hmc", "mala", "slice", "gibbs"};
  for (size_t i = 0; i < COUNT(methods); ++i) {
    noise n = new_noise(1, 1);
    sampling_target* target = new_target(2, noisy_normal, &n);
    OK(sampling_target_add_block, target, 2, NULL, "metropolis", NULL);
    sampling_mcmc* mcmc = new_sampler(target, methods[i], 1, NULL);
    FAILS(SAMPLING_BAD_DENSITY, "use \"metropolis\" on the whole target", sampling_mcmc_run, mcmc, 1);
    n.sd = 1e-7;
    OK(sampling_mcmc_run, mcmc, 1);
    sampling_mcmc_free(mcmc);
    sampling_rng_free(n.rng);
  }
}

/* Far from the mode, the noise is lost in the size of the log density. */
static int narrow_and_far(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const int code = noisy_normal(dim, &(double){(x[0] - 10) * 1000}, gradient, log_density, user);
  gradient[0] *= 1000;
  return code;
}

TEST(noise_that_the_start_hides_is_found_in_warmup) {
  noise n = new_noise(1.5, 1);
  sampling_target* target = new_target(1, narrow_and_far, &n);
  sampling_draws* draws = sample_by(target, "metropolis", 1, options("thin=10"), 50000);
  check_moments(draws, 0, 10, 1e-6, 0.02);
  sampling_draws_free(draws);

  target = new_target(1, narrow_and_far, &n);
  OK(sampling_target_add_block, target, 1, NULL, "metropolis", NULL);
  sampling_mcmc* mcmc = new_sampler(target, "gibbs", 1, NULL);
  FAILS(SAMPLING_BAD_DENSITY, "same value for the same point", sampling_mcmc_run, mcmc, 1);
  sampling_mcmc_free(mcmc);
  sampling_rng_free(n.rng);
}

/* An estimate of 1 with chance exp(-x^2 / 2), and otherwise 0. A second try would give an sd of 1.13. */
static int hit_or_miss(size_t n, size_t dim, const double* points, double* values, void* user) {
  (void)n, (void)dim;
  values[0] = 0;
  return sampling_rng_uniform(user) > exp(-points[0] * points[0] / 2);
}

TEST(a_batch_of_one_that_is_refused_gets_no_second_try) {
  noise n = new_noise(0, 1);
  sampling_target* target = new_target(1, NULL, n.rng);
  sampling_target_set_log_density_batch(target, hit_or_miss);
  sampling_draws* draws = sample_by(target, "metropolis", 1, options("chains=1 start=0 thin=10"), 100000);
  check_moments(draws, 0, 0, 1, 0.02);
  sampling_draws_free(draws);
  sampling_rng_free(n.rng);
}

RUN_TESTS(CASE(noise_that_the_start_hides_is_found_in_warmup), CASE(a_batch_of_one_that_is_refused_gets_no_second_try),
          CASE(metropolis_tunes_its_steps_through_noise_and_gives_the_right_moments),
          CASE(other_methods_refuse_noise_beyond_that_of_rounding))

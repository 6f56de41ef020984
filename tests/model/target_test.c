#include <float.h>

#include "support/chains.h"

/* 2 + Gamma(3), -1 - Gamma(2), -3 + 8 Beta(2, 5) and a standard normal. It stops the run outside their supports. */
static int bounded(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim, (void)user;
  if (!(x[0] > 2 && x[1] < -1 && x[2] > -3 && x[2] < 5)) return -1;
  *log_density = 2 * log(x[0] - 2) - x[0] + log(-1 - x[1]) + x[1] + log(x[2] + 3) + 4 * log(5 - x[2]) - x[3] * x[3] / 2;
  gradient[0] = 2 / (x[0] - 2) - 1;
  gradient[1] = 1 / (1 + x[1]) + 1;
  gradient[2] = 1 / (x[2] + 3) - 4 / (5 - x[2]);
  gradient[3] = -x[3];
  return 0;
}

static sampling_target* bounded_target(void) {
  sampling_target* target = new_target(4, bounded, NULL);
  OK(sampling_target_set_bounds, target, 0, 2, INFINITY);
  OK(sampling_target_set_bounds, target, 1, -INFINITY, -1);
  OK(sampling_target_set_bounds, target, 2, -3, 5);
  OK(sampling_target_set_bounds, target, 3, 0, 1);
  OK(sampling_target_set_bounds, target, 3, -INFINITY, INFINITY);
  return target;
}

TEST(each_kind_of_bound_has_the_right_jacobian) {
  sampling_draws* draws = sample(bounded_target(), 1, NULL, 50000);
  check_moments(draws, 0, 5, 3, 0.01);
  check_moments(draws, 1, -3, 2, 0.01);
  check_moments(draws, 2, -3 + 8 * 2.0 / 7, 64 * 10.0 / (49 * 8), 0.01);
  check_moments(draws, 3, 0, 1, 0.01);
  sampling_draws_free(draws);
}

/* A wrong gradient of the transform leaves the draws right and only slows them, but it shows in the energy. */
TEST(starts_draws_and_log_densities_are_on_the_callers_scale_and_energy_is_conserved) {
  const double start[] = {4, -2.5, 4.5, 1};
  const char* settings = "chains=1 warmup=0 step_size=1e-5 max_depth=1 start=4,-2.5,4.5,1";
  sampling_draws* draws = sample(bounded_target(), 1, options(settings), 20);
  double gradient[4];
  double log_density = 0;
  for (size_t i = 0; i < 4; ++i) NEAR(sampling_draws_values(draws)[i], start[i], 1e-3);
  bounded(4, sampling_draws_values(draws), gradient, &log_density, NULL);
  NEAR(sampling_draws_statistic(draws, "log_density")[0], log_density, 0);
  NEAR(statistic_mean(draws, "acceptance"), 1, 1e-12);
  sampling_draws_free(draws);
}

/* Uniform between its bounds in the second coordinate. */
static int normal_and_flat(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  gradient[1] = 0;
  return standard_normal(dim - 1, x, gradient, log_density, user);
}

TEST(a_huge_bound_serves_both_for_no_bound_and_for_a_real_one) {
  static const double cases[][2] = {{-1e20, 1e20},       {-1e15, INFINITY}, {-INFINITY, 1e30},
                                    {-DBL_MAX, DBL_MAX}, {-1e30, 50},       {-50, DBL_MAX}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_target* target = new_target(2, normal_and_flat, NULL);
    OK(sampling_target_set_bounds, target, 0, cases[i][0], cases[i][1]);
    OK(sampling_target_set_bounds, target, 1, i % 2 ? -1e9 : 0, 3e9);
    sampling_draws* draws = sample(target, i, NULL, 20000);
    check_moments(draws, 0, 0, 1, 0.012);
    check_moments(draws, 1, i % 2 ? 1e9 : 1.5e9, (i % 2 ? 16e18 : 9e18) / 12, 0.012);
    sampling_draws_free(draws);
  }
}

/* Beta(0.02, 0.02), half of whose mass near 1 is nearer than a double can be. */
static int spiked_at_both_ends(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim, (void)user;
  if (!(x[0] > 0 && x[0] < 1)) return -1;
  *log_density = -0.98 * (log(x[0]) + log1p(-x[0]));
  gradient[0] = -0.98 * (1 / x[0] - 1 / (1 - x[0]));
  return 0;
}

TEST(a_point_that_rounds_onto_a_bound_is_rejected_and_reported) {
  sampling_target* target = new_target(1, spiked_at_both_ends, NULL);
  OK(sampling_target_set_bounds, target, 0, 0, 1);
  sampling_summary* summary = summary_of(sample(target, 1, NULL, 1000), NULL);
  WARNS(summary, "rounds onto");
  sampling_summary_free(summary);
}

TEST(bad_sizes_bounds_and_names_are_refused) {
  const sampling_status invalid = SAMPLING_INVALID_ARGUMENT;
  sampling_target* target = NULL;
  FAILS(invalid, "dim is 0", sampling_target_new, 0, NULL, &target);
  FAILS(SAMPLING_LIMIT_EXCEEDED, "limit of 16777216", sampling_target_new, SIZE_MAX, NULL, &target);
  target = new_target(2, standard_normal, NULL);
  static const double bad[][2] = {{1, 1}, {2, 1}, {NAN, 1}, {0, NAN}, {INFINITY, INFINITY}, {1, 1 + DBL_EPSILON}};
  for (size_t i = 0; i < COUNT(bad); ++i) {
    FAILS(invalid, "low must be below high", sampling_target_set_bounds, target, 1, bad[i][0], bad[i][1]);
  }
  FAILS(invalid, "coordinate is 2", sampling_target_set_bounds, target, 2, 0, 1);
  FAILS(invalid, "coordinate is 2", sampling_target_set_name, target, 2, "a");
  FAILS(invalid, "must not be empty", sampling_target_set_name, target, 0, "");
  FAILS(invalid, "control character", sampling_target_set_name, target, 0, "a\nb");
  FAILS(invalid, "name is NULL", sampling_target_set_name, target, 0, NULL);
  sampling_mcmc* mcmc = NULL;
  OK(sampling_target_set_name, target, 0, "x[1]");
  FAILS(invalid, "both named \"x[1]\"", sampling_mcmc_new, target, "nuts", 1, NULL, &mcmc);
  OK(sampling_target_set_name, target, 1, "x[0]");
  sampling_mcmc_free(new_nuts(target, 1, NULL));
}

RUN_TESTS(CASE(each_kind_of_bound_has_the_right_jacobian),
          CASE(starts_draws_and_log_densities_are_on_the_callers_scale_and_energy_is_conserved),
          CASE(a_huge_bound_serves_both_for_no_bound_and_for_a_real_one),
          CASE(a_point_that_rounds_onto_a_bound_is_rejected_and_reported), CASE(bad_sizes_bounds_and_names_are_refused))

#include "support/laws.h"

/* Uniform on three pieces of lengths 0.2, 2 and 0.8, so that a slice has gaps and each step of Neal's matters. */
static const double kPieces[3][2] = {{0, 0.2}, {0.7, 2.7}, {3.6, 4.4}};

static double share_below(double x) {
  double length = 0;
  for (size_t i = 0; i < 3; ++i) length += fmax(0, fmin(x, kPieces[i][1]) - kPieces[i][0]);
  return length / 3;
}

static double pieces(double x) {
  for (size_t i = 0; i < 3; ++i) {
    if (x > kPieces[i][0] && x < kPieces[i][1]) return 0;
  }
  return -INFINITY;
}

/* A centred first bracket, a limit that is the same on both sides, or doubling without its test would each fail. */
TEST(brackets_leave_a_target_with_gaps_unchanged) {
  enum { kChains = 20000 };
  static const char* const cases[] = {"width=1.5 max_steps=1", "width=0.6 max_steps=3", "width=1",
                                      "width=0.15 expansion=doubling", "width=0.4 expansion=doubling max_doublings=3"};
  static const curve_fn curve = pieces;
  static double values[kChains];
  sampling_rng* rng = new_rng(1);
  for (size_t i = 0; i < COUNT(cases); ++i) {
    for (size_t chain = 0; chain < kChains;) {
      values[chain] = 4.4 * sampling_rng_uniform(rng);
      chain += pieces(values[chain]) == 0;
    }
    sampling_options* settings = options(cases[i]);
    sampling_options_set_int(settings, "chains", kChains);
    sampling_options_set_int(settings, "adapt", 0);
    sampling_options_set_int(settings, "warmup", 20);
    sampling_options_set_reals(settings, "start", kChains, values);
    sampling_draws* draws = sample_by(curve_target(&curve, -INFINITY, INFINITY), "slice", i, settings, 1);
    size_t crossed = 0;
    for (size_t chain = 0; chain < kChains; ++chain) {
      crossed += (values[chain] < 0.5) != (sampling_draws_values(draws)[chain] < 0.5);
      values[chain] = share_below(sampling_draws_values(draws)[chain]);
    }
    assert_true(crossed > kChains / 100);
    check_uniform(kChains, values);
    sampling_draws_free(draws);
  }
  sampling_rng_free(rng);
}

/* Stepping out while an end is outside the slice would leave the bracket at its first width. */
TEST(a_bracket_grows_until_it_holds_the_slice) {
  static const char* const cases[] = {"adapt=0 width=0.05 max_steps=100000", "adapt=0 width=0.001 expansion=doubling"};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_draws* draws = sample_by(new_target(1, standard_normal, NULL), "slice", 1, options(cases[i]), 10000);
    double lags[2];
    OK(sampling_draws_autocorrelation, draws, 0, 0, 2, lags);
    NEAR(lags[1], 0, 0.05);
    sampling_draws_free(draws);
  }
}

static double wide(double x) { return -pow(x / 1e9, 2) / 2; }

TEST(a_width_of_1_on_a_scale_of_1e9_takes_bounded_time_and_is_adapted) {
  static const char* const cases[] = {"width=1 adapt=0", "width=1 adapt=0 expansion=doubling", "width=1",
                                      "width=1 expansion=doubling"};
  static const curve_fn curve = wide;
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_mcmc* mcmc = new_sampler(curve_target(&curve, -INFINITY, INFINITY), "slice", 1, options(cases[i]));
    sampling_draws* draws = run_and_take(mcmc, 5000);
    BETWEEN(statistic_mean(draws, "evaluations"), 1, i < 2 ? 101 : 8);
    BETWEEN(scalar(mcmc, 0, "width"), i < 2 ? 1 : 2e9, i < 2 ? 1 : 8e9);
    if (i >= 2) check_moments(draws, 0, 0, 1e18, 0.02);
    sampling_draws_free(draws);
    sampling_mcmc_free(mcmc);
  }
}

static int ridge(size_t dim, const double* x, double* value, void* user) {
  (void)dim, (void)user;
  *value = -(pow(x[0] / 1e3, 2) + pow((x[1] - x[0]) / 0.1, 2) + pow(x[2] - 50 * (x[1] - x[0]), 2)) / 2;
  return 0;
}

TEST(learned_directions_make_a_narrow_ridge_as_easy_as_a_ball) {
  static const char* const methods[] = {"slice", "metropolis"};
  for (size_t i = 0; i < COUNT(methods); ++i) {
    sampling_target* target = new_target(3, NULL, NULL);
    sampling_target_set_log_density(target, ridge);
    sampling_mcmc* mcmc = new_sampler(target, methods[i], 1, options(i == 0 ? "" : "thin=12"));
    sampling_draws* draws = run_and_take(mcmc, 2500);
    check_moments(draws, 0, 0, 1e6, 0.025);
    check_moments(draws, 2, 0, 26, 0.025);
    double directions[9];
    if (i == 0) assert_int_equal(quantity(mcmc, 0, "axes", 9, directions), 9);
    sampling_draws_free(draws);
    sampling_mcmc_free(mcmc);
  }
}

/* Its first two calls agree. */
static int sinking(size_t dim, const double* x, double* value, void* user) {
  (void)dim, (void)x;
  *value = fmin(*(double*)user -= 100, -200);
  return 0;
}

TEST(a_density_that_changes_between_calls_is_an_error_and_not_a_hang) {
  double level = 0;
  sampling_target* target = new_target(1, NULL, &level);
  sampling_target_set_log_density(target, sinking);
  sampling_mcmc* mcmc = new_sampler(target, "slice", 1, options("chains=1"));
  FAILS(SAMPLING_NUMERICAL_FAILURE, "same value for the same point", sampling_mcmc_run, mcmc, 1);
  sampling_mcmc_free(mcmc);
}

TEST(options_that_would_be_ignored_are_refused) {
  static const char* const cases[][2] = {{"max_doublings=3", "no effect"},
                                         {"expansion=doubling max_steps=3", "no effect"},
                                         {"adapt=0 directions=learned", "cannot be learned"},
                                         {"width=1,2,3", "has 3 values"}};
  sampling_target* target = new_target(2, correlated_pair, NULL);
  sampling_mcmc* mcmc = NULL;
  for (size_t i = 0; i < COUNT(cases); ++i) {
    FAILS(SAMPLING_INVALID_OPTION, cases[i][1], sampling_mcmc_new, target, "slice", 1, options(cases[i][0]), &mcmc);
  }
  sampling_target_free(target);
}

RUN_TESTS(CASE(brackets_leave_a_target_with_gaps_unchanged), CASE(a_bracket_grows_until_it_holds_the_slice),
          CASE(a_width_of_1_on_a_scale_of_1e9_takes_bounded_time_and_is_adapted),
          CASE(learned_directions_make_a_narrow_ridge_as_easy_as_a_ball),
          CASE(a_density_that_changes_between_calls_is_an_error_and_not_a_hang),
          CASE(options_that_would_be_ignored_are_refused))

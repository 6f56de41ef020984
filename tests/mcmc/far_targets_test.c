/* Targets that are far from a random start, or very badly scaled, for the methods that have no gradient. */
#include "support/chains.h"

static const char* const kMethods[] = {"metropolis", "slice"};

static sampling_target* target_of(size_t dim, sampling_value_fn density, void* user) {
  sampling_target* target = new_target(dim, NULL, user);
  sampling_target_set_log_density(target, density);
  return target;
}

/* Each mean and sd must be within 4.5 of its own errors, and those must be small. It frees the draws. */
static void check_found(sampling_draws* draws, const double* means, const double* sds) {
  const size_t dim = sampling_draws_dim(draws);
  sampling_summary* summary = summary_of(draws, NULL);
  for (size_t i = 0; i < dim; ++i) {
    BETWEEN(cell(summary, i, "mcse_mean"), 0, sds[i] / 12);
    NEAR(cell(summary, i, "mean"), means[i], 4.5 * cell(summary, i, "mcse_mean"));
    NEAR(cell(summary, i, "sd"), sds[i], 4.5 * cell(summary, i, "mcse_sd"));
  }
  sampling_summary_free(summary);
}

typedef double (*shape_fn)(double z);
static double normal(double z) { return -z * z / 2; }
static double laplace(double z) { return -fabs(z) * sqrt(2); }
static double student_9(double z) { return -5 * log1p(z * z / 7); }

/* Independent coordinates of sd 1, of which the first is a Unix time. */
static int timed(size_t dim, const double* x, double* value, void* user) {
  *value = 0;
  for (size_t i = 0; i < dim; ++i) *value += (*(shape_fn*)user)(x[i] - (i == 0 ? 1.7e9 : 0));
  return 0;
}

TEST(a_unix_time_among_small_coordinates_is_found) {
  static shape_fn shapes[] = {normal, laplace, student_9};
  static const double means[] = {1.7e9, 0, 0, 0, 0}, sds[] = {1, 1, 1, 1, 1};
  static const char* const cases[][2] = {{"metropolis", "thin=2"},
                                         {"metropolis", "thin=2 metric=diagonal"},
                                         {"slice", ""},
                                         {"slice", "directions=random expansion=doubling"},
                                         {"gibbs", ""}};
  for (size_t i = 0; i < COUNT(cases) * COUNT(shapes); ++i) {
    sampling_target* target = target_of(5, timed, &shapes[i / COUNT(cases)]);
    OK(sampling_target_add_block, target, 3, NULL, "metropolis", NULL);
    const char* const* setup = cases[i % COUNT(cases)];
    check_found(sample_by(target, setup[0], i, options(setup[1]), 2000), means, sds);
  }
}

static double polynomial(size_t terms, const double* coefficients, double t) {
  return terms == 0 ? 0 : coefficients[0] + t * polynomial(terms - 1, coefficients + 1, t);
}

/* A polynomial in calendar years, fitted to (t - 2010)^2 with unit noise. */
static int trend(size_t dim, const double* x, double* value, void* user) {
  (void)user;
  *value = 0;
  for (int t = 2000; t <= 2020; ++t) *value += normal((t - 2010) * (t - 2010) - polynomial(dim, x, t));
  return 0;
}

/* The sds are the roots of the diagonal of the inverse of X'X, in exact fractions. */
TEST(a_trend_in_calendar_years_is_found) {
  static const double means[] = {4040100, -4020, 1, 0};
  static const double sds[][4] = {{26974.2, 26.8402, 0.00667666}, {1.02883e+07, 15355.8, 7.63973, 0.00126695}};
  for (size_t i = 0; i < 12; ++i) {
    const char* method = kMethods[i / 2 % 2];
    check_found(sample_by(target_of(3 + i % 2, trend, NULL), method, i, options(i / 2 % 2 ? "" : "thin=3"), 1000),
                means, sds[i % 2]);
  }
}

/* The same with noise of unknown sd, which first grows to cover the misfit. Four values are off the curve, in a
 * pattern that is orthogonal to every parabola. */
static int noisy_trend(size_t dim, const double* x, double* value, void* user) {
  (void)dim, (void)user;
  *value = 0;
  for (int t = 2000; t <= 2020; ++t) {
    const double y = (t - 2010) * (t - 2010) + (t == 2000 ? -1 : t == 2020 ? 1 : t == 2005 ? 2 : t == 2015 ? -2 : 0);
    *value += normal((y - polynomial(3, x, t)) / x[3]) - log(x[3]);
  }
  return 0;
}

/* Under a flat prior the variance of the noise is inverse gamma, with mean RSS / (21 - 3 - 3), and RSS is 10. */
TEST(so_it_is_when_the_noise_is_unknown) {
  const double variance = 10.0 / 15, sd = sqrt(5) * exp(lgamma(8) - lgamma(8.5));
  const double means[] = {4040100, -4020, 1, sd};
  const double sds[] = {26974.2 * sqrt(variance), 26.8402 * sqrt(variance), 0.00667666 * sqrt(variance),
                        sqrt(variance - sd * sd)};
  for (size_t i = 0; i < 4; ++i) {
    sampling_target* target = target_of(4, noisy_trend, NULL);
    OK(sampling_target_set_bounds, target, 3, 0, INFINITY);
    check_found(sample_by(target, kMethods[i % 2], i, options(i % 2 ? "" : "thin=6"), 1000), means, sds);
  }
}

/* Neal's funnel. Its density is highest far down the neck, where there is no mass. */
static int funnel(size_t dim, const double* x, double* value, void* last_call) {
  *(double*)last_call = x[0];
  *value = normal(x[0] / 3);
  for (size_t i = 1; i < dim; ++i) *value += normal(x[i] * exp(-x[0] / 2)) - x[0] / 2;
  return 0;
}

/* The mode is at -40.5. */
TEST(the_search_does_not_end_in_the_neck_of_a_funnel) {
  double last_call = NAN;
  for (uint64_t seed = 0; seed < 20; ++seed) {
    const char* settings = seed > 0 ? "chains=1" : "chains=1 start=-4,1e3,1e3,1e3,1e3,1e3,1e3,1e3,1e3,1e3";
    sampling_mcmc* mcmc = new_sampler(target_of(10, funnel, &last_call), "metropolis", seed, options(settings));
    OK(sampling_mcmc_run_to, mcmc, 2);
    BETWEEN(last_call, -9, 9);
    sampling_mcmc_free(mcmc);
  }
}

static int impatient_trend(size_t dim, const double* x, double* value, void* user) {
  size_t* calls_left = user;
  return --*calls_left == 0 ? -1 : trend(dim, x, value, NULL);
}

/* The search takes hundreds of calls, so it would never end if each stop sent it back to its start. */
TEST(the_search_goes_on_after_any_number_of_stops_and_checkpoints_with_the_same_bits) {
  static const char* const settings = "chains=1 warmup=2000";
  sampling_mcmc* mcmc = new_sampler(target_of(3, trend, NULL), "metropolis", 1, options(settings));
  sampling_draws* expected = run_and_take(mcmc, 5);
  const double evaluations = scalar(mcmc, 0, "evaluations");
  sampling_bytes* saved = NULL;
  size_t calls_left = 0;
  for (size_t attempt = 0; attempt < 1000; ++attempt) {
    sampling_mcmc_free(mcmc);
    mcmc = new_sampler(target_of(3, impatient_trend, &calls_left), "metropolis", 1, options(settings));
    calls_left = 8;
    if (saved) OK(sampling_mcmc_restore, mcmc, sampling_bytes_size(saved), sampling_bytes_data(saved), NULL);
    sampling_bytes_free(saved);
    if (sampling_mcmc_run(mcmc, 5, NULL) == SAMPLING_OK) break;
    OK(sampling_mcmc_serialize, mcmc, &saved);
  }
  NEAR(scalar(mcmc, 0, "evaluations"), evaluations, 0);
  sampling_draws* draws = finish(mcmc, 5);
  check_same_draws(draws, expected);
  sampling_draws_free(draws), sampling_draws_free(expected);
}

TEST(a_short_warmup_pays_for_no_search) {
  static shape_fn shape = normal;
  sampling_mcmc* mcmc = new_sampler(target_of(30, timed, &shape), "metropolis", 1, options("warmup=1000"));
  OK(sampling_mcmc_run, mcmc, 0);
  BETWEEN(scalar(mcmc, 0, "evaluations"), 1000, 1050);
  sampling_mcmc_free(mcmc);
}

RUN_TESTS(CASE(a_unix_time_among_small_coordinates_is_found), CASE(a_trend_in_calendar_years_is_found),
          CASE(so_it_is_when_the_noise_is_unknown), CASE(the_search_does_not_end_in_the_neck_of_a_funnel),
          CASE(the_search_goes_on_after_any_number_of_stops_and_checkpoints_with_the_same_bits),
          CASE(a_short_warmup_pays_for_no_search))

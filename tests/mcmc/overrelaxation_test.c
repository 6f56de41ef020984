#include "support/laws.h"

/* Standard normals whose correlation is *user. */
static int moments(size_t dim, const double* x, size_t coordinate, double* mean, double* sd, void* user) {
  const double correlation = *(double*)user;
  *mean = correlation * x[dim - 1 - coordinate];
  *sd = sqrt(1 - correlation * correlation);
  return 0;
}

static int normal_draw(sampling_rng* rng, size_t dim, const double* x, size_t coordinate, double* value, void* user) {
  double parameters[2];
  moments(dim, x, coordinate, &parameters[0], &parameters[1], user);
  return sampling_rng_draw(rng, "normal", 2, parameters, 1, value, NULL);
}

static sampling_draws* sample_normals(size_t dim, double correlation, int by_draws, const char* settings,
                                      size_t count) {
  sampling_target* target = new_target(dim, NULL, NULL);
  if (by_draws) OK(sampling_target_add_conditional, target, dim, NULL, normal_draw, &correlation);
  if (!by_draws) OK(sampling_target_add_normal_conditional, target, dim, NULL, moments, &correlation);
  return sample_by(target, "gibbs", 1, options(settings), count);
}

/* It is an autoregression, whose ESS is n (1 - alpha) / (1 + alpha). */
TEST(adler_is_antithetic_and_the_cap_on_the_ess_can_be_lifted) {
  sampling_draws* draws = sample_normals(1, 0, 0, "overrelaxation=adler alpha=-0.9 chains=1", 2000);
  sampling_summary* summary = NULL;
  OK(sampling_draws_summarize, draws, NULL, &summary);
  NEAR(cell(summary, 0, "ess_bulk"), 6602, 0.5);
  WARNS(summary, "cap_ess");
  sampling_summary_free(summary);
  sampling_draws_free(draws);

  draws = sample_normals(1, 0, 0, "overrelaxation=adler alpha=-0.9 chains=1", 1000000);
  double lags[2];
  OK(sampling_draws_autocorrelation, draws, 0, 0, 2, lags);
  NEAR(lags[1], -0.9, 4 * sqrt((1 - 0.81) / 1e6));
  summary = summary_of(draws, options("cap_ess=0"));
  CLOSE(cell(summary, 0, "ess_bulk"), 19e6, 0.4);
  sampling_summary_free(summary);
}

/* Sending rank k to K - k would move the mean to -0.19. */
TEST(ordered_overrelaxation_keeps_the_distribution) {
  static const char* const cases[] = {"overrelaxation=ordered", "overrelaxation=ordered candidates=3"};
  for (size_t i = 0; i < 2 * COUNT(cases); ++i) {
    sampling_draws* draws = sample_normals(1, 0, i % 2 == 1, cases[i / 2], 50000);
    check_moments(draws, 0, 0, 1, 0.01);
    sampling_draws_free(draws);
  }
}

typedef struct {
  size_t calls;
} tally;

static int uniform_draw(sampling_rng* rng, size_t dim, const double* x, size_t coordinate, double* value, void* user) {
  (void)dim, (void)x, (void)coordinate;
  ++((tally*)user)->calls;
  *value = sampling_rng_uniform(rng);
  return 0;
}

static int identity(size_t dim, const double* x, size_t coordinate, double argument, double* value, void* user) {
  (void)dim, (void)x, (void)coordinate;
  ++((tally*)user)->calls;
  *value = argument;
  return 0;
}

/* The order statistics i <= j of K uniforms have E[UV] = i (j + 1) / ((K + 1) (K + 2)), and every rank is as likely. */
static double exact_lag_product(size_t candidates) {
  const double k = (double)candidates;
  double sum = 0;
  for (size_t rank = 1; rank <= candidates; ++rank) {
    const double lower = fmin((double)rank, k + 1 - (double)rank);
    sum += lower * (k + 2 - lower) / ((k + 1) * (k + 2)) / k;
  }
  return sum;
}

static double product(const double* x, const void* setting) {
  (void)setting;
  return (x[0] - 0.5) * (x[1] - 0.5);
}

TEST(both_forms_have_the_exact_autocovariance_and_inversion_costs_two_calls) {
  enum { kCount = 100000 };
  static const size_t counts[] = {2, 5, 20, 100000};
  for (size_t i = 0; i < 2 * COUNT(counts) - 1; ++i) {
    const size_t candidates = counts[i / 2];
    tally t = {0};
    sampling_target* target = new_target(1, NULL, NULL);
    if (i % 2 == 1) OK(sampling_target_add_conditional, target, 1, NULL, uniform_draw, &t);
    if (i % 2 == 0) OK(sampling_target_add_invertible_conditional, target, 1, NULL, identity, identity, &t);
    sampling_options* settings = options("overrelaxation=ordered chains=1 warmup=0 start=0.3");
    if (candidates != 20) sampling_options_set_int(settings, "candidates", (int64_t)candidates);
    sampling_draws* draws = sample_by(target, "gibbs", 1, settings, kCount);
    assert_int_equal(t.calls, kCount * (i % 2 == 1 ? candidates - 1 : 2));
    sampling_draws* pairs = NULL;
    OK(sampling_draws_from_array, 1, kCount / 2, 2, sampling_draws_values(draws), &pairs);
    if (candidates <= 20) check_expectation(pairs, product, NULL, exact_lag_product(candidates) - 0.25, 0.001);
    sampling_draws_free(pairs);
    sampling_draws_free(draws);
  }
}

static int three_values(sampling_rng* rng, size_t dim, const double* x, size_t coordinate, double* value, void* user) {
  (void)dim, (void)x, (void)coordinate, (void)user;
  return sampling_rng_draw(rng, "categorical", 3, (double[]){0.15, 0.6, 0.25}, 1, value, NULL);
}

TEST(ties_are_broken_at_random_so_a_discrete_conditional_is_right) {
  sampling_target* target = new_target(1, NULL, NULL);
  OK(sampling_target_add_conditional, target, 1, NULL, three_values, NULL);
  sampling_draws* draws = sample_by(target, "gibbs", 1, options("overrelaxation=ordered"), 10000);
  check_moments(draws, 0, 1.1, 0.39, 0.015);
  sampling_draws_free(draws);
}

static double ess_on_a_ridge(int by_draws, const char* settings) {
  sampling_draws* draws = sample_normals(2, 0.998, by_draws, settings, 50000);
  check_covariance(draws, 0, 1, 0.998, 0.1);
  sampling_summary* summary = summary_of(draws, NULL);
  const double ess = cell(summary, 0, "ess_bulk");
  sampling_summary_free(summary);
  return ess;
}

/* Plain Gibbs is an autoregression with coefficient 0.998^2. */
TEST(on_a_ridge_each_overrelaxation_gives_five_times_the_effective_draws) {
  const double plain = 200000 * (1 - 0.998 * 0.998) / (1 + 0.998 * 0.998);
  CLOSE(ess_on_a_ridge(0, ""), plain, 0.4);
  BETWEEN(ess_on_a_ridge(0, "overrelaxation=adler"), 5 * plain, INFINITY);
  BETWEEN(ess_on_a_ridge(0, "overrelaxation=ordered"), 5 * plain, INFINITY);
  BETWEEN(ess_on_a_ridge(1, "overrelaxation=ordered"), 5 * plain, INFINITY);
}

TEST(a_chain_that_would_not_be_ergodic_and_options_that_would_be_ignored_are_refused) {
  static const char* const cases[][2] = {
      {"overrelaxation=adler alpha=-1", "above -1 and below 1"},
      {"overrelaxation=adler alpha=1", "above -1 and below 1"},
      {"overrelaxation=ordered candidates=1", "from 2"},
      {"alpha=-0.5", "to be \"adler\""},
      {"overrelaxation=adler candidates=5", "to be \"ordered\""},
      {"overrelaxation=adler", "sampling_target_add_normal_conditional"},
  };
  sampling_target* target = new_target(1, NULL, NULL);
  OK(sampling_target_add_conditional, target, 1, NULL, three_values, NULL);
  sampling_mcmc* mcmc = NULL;
  for (size_t i = 0; i < COUNT(cases); ++i) {
    FAILS(SAMPLING_INVALID_OPTION, cases[i][1], sampling_mcmc_new, target, "gibbs", 1, options(cases[i][0]), &mcmc);
  }
  sampling_target_free(target);
}

RUN_TESTS(CASE(adler_is_antithetic_and_the_cap_on_the_ess_can_be_lifted),
          CASE(ordered_overrelaxation_keeps_the_distribution),
          CASE(both_forms_have_the_exact_autocovariance_and_inversion_costs_two_calls),
          CASE(ties_are_broken_at_random_so_a_discrete_conditional_is_right),
          CASE(on_a_ridge_each_overrelaxation_gives_five_times_the_effective_draws),
          CASE(a_chain_that_would_not_be_ergodic_and_options_that_would_be_ignored_are_refused))

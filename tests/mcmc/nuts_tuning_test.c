/* The step size and the metric: given, adapted and read back. */
#include "models/model.h"
#include "support/chains.h"

static sampling_mcmc* warmed_up(sampling_target* target, const char* settings) {
  sampling_mcmc* mcmc = new_nuts(target, 1, options(settings));
  OK(sampling_mcmc_run, mcmc, 0);
  return mcmc;
}

static size_t rank_of(const sampling_mcmc* mcmc) { return quantity(mcmc, 0, "metric_eigenvalues", 0, NULL); }

TEST(a_given_step_and_metric_are_read_back_exactly_with_or_without_warmup) {
  static const struct {
    const char* settings;
    size_t size;
    double metric[4];
  } cases[] = {
      {"step_size=0.037 inverse_metric=0.3,7 warmup=0", 2, {0.3, 7}},
      {"step_size=0.037 inverse_metric=0.3,7", 2, {0.3, 7}},
      {"step_size=0.037 inverse_metric=1,2.1,2.1,9 warmup=0", 4, {1, 2.1, 2.1, 9}},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_mcmc* mcmc = warmed_up(new_target(2, correlated_pair, NULL), cases[i].settings);
    sampling_draws* draws = run_and_take(mcmc, 10);
    double metric[4];
    for (size_t k = 0; k < 40; ++k) NEAR(sampling_draws_statistic(draws, "step_size")[k], 0.037, 0);
    NEAR(scalar(mcmc, 3, "step_size"), 0.037, 0);
    assert_int_equal(quantity(mcmc, 3, "inverse_metric", 4, metric), cases[i].size);
    assert_memory_equal(metric, cases[i].metric, cases[i].size * sizeof(double));
    sampling_draws_free(draws);
    sampling_mcmc_free(mcmc);
  }
}

/* From the mode, one leapfrog step lands at step x N(0, inverse metric). At this step it is nearly always taken. */
TEST(a_given_step_and_metric_are_the_ones_used) {
  enum { kDim = 70, kCount = 20000 };
  static double directions[kDim] = {0.6, 0.8};
  static double matrix[kDim][kDim];
  static double start[kDim];
  double scales[kDim];
  for (size_t i = 0; i < kDim; ++i) scales[i] = i == 1 ? 2 : 1;
  for (size_t i = 0; i < kDim; ++i) {
    for (size_t j = 0; j < kDim; ++j)
      matrix[i][j] = scales[i] * scales[j] * ((i == j) + 3 * directions[i] * directions[j]);
  }
  for (int as_factors = 0; as_factors <= 1; ++as_factors) {
    double sums[3] = {0};
    for (uint64_t seed = 0; seed < kCount / 100; ++seed) {
      sampling_options* settings = options("chains=100 warmup=0 step_size=0.037 max_depth=1 keep=0,1");
      sampling_options_set_reals(settings, "start", kDim, start);
      if (as_factors) {
        sampling_options_set_reals(settings, "metric_scales", kDim, scales);
        sampling_options_set_reals(settings, "metric_directions", kDim, directions);
        sampling_options_set_real(settings, "metric_eigenvalues", 4);
      } else {
        sampling_options_set_reals(settings, "inverse_metric", (size_t)kDim * kDim, matrix[0]);
      }
      sampling_draws* draws = sample(new_target(kDim, standard_normal, NULL), seed, settings, 1);
      for (const double* x = sampling_draws_values(draws); x < sampling_draws_values(draws) + 200; x += 2) {
        for (size_t k = 0; k < 3; ++k) sums[k] += x[k / 2] * x[(k + 1) / 2] / (0.037 * 0.037 * kCount);
      }
      sampling_draws_free(draws);
    }
    for (size_t k = 0; k < 3; ++k) {
      const size_t i = k / 2;
      const size_t j = (k + 1) / 2;
      NEAR(sums[k], matrix[i][j], 4 * sqrt((matrix[i][i] * matrix[j][j] + matrix[i][j] * matrix[i][j]) / kCount));
    }
  }
}

TEST(what_is_not_given_is_still_tuned) {
  double metric[4];
  sampling_mcmc* mcmc = warmed_up(new_target(2, correlated_pair, NULL), "step_size=0.5 metric=dense");
  NEAR(scalar(mcmc, 0, "step_size"), 0.5, 0);
  quantity(mcmc, 0, "inverse_metric", 4, metric);
  CLOSE(metric[1], 2.1, 1e-4);
  sampling_mcmc_free(mcmc);
  static const char* const cases[] = {"inverse_metric=1e-6,1e-6", "inverse_metric=1e-6,1e-6 warmup=0"};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    mcmc = warmed_up(new_target(2, standard_normal, NULL), cases[i]);
    BETWEEN(scalar(mcmc, 0, "step_size"), 100, 2000) /* the leapfrog is unstable from 2000 */;
    sampling_mcmc_free(mcmc);
  }
}

/* For a normal target the estimates from gradients are exact, so they need no Monte Carlo allowance. */
TEST(gradients_give_the_exact_scales_of_independent_normals) {
  model* m = synthetic_named("badly_scaled_100");
  sampling_mcmc* mcmc = warmed_up(model_target(m), "chains=1");
  double variances[100];
  assert_int_equal(quantity(mcmc, 0, "inverse_metric", 100, variances), 100);
  for (size_t i = 0; i < 100; ++i) CLOSE(variances[i], m->sds[i] * m->sds[i], 1e-9);
  sampling_mcmc_free(mcmc);
  model_free(m);
}

TEST(each_metric_finds_what_it_should_on_a_correlated_normal) {
  const double shrink = sqrt(1 - 0.7 * 0.7); /* the geometric mean of the marginal and conditional variances */
  const struct {
    const char* settings;
    size_t size;
    double expected[4];
    double tolerance; /* where there is noise, 4 sds for the 3000 or so effective draws of the last window */
  } cases[] = {
      {"", 4, {1, 2.1, 2.1, 9}, 1e-4},
      {"metric=dense", 4, {1, 2.1, 2.1, 9}, 1e-4},
      {"metric=low_rank", 4, {1, 2.1, 2.1, 9}, 1e-4},
      {"metric=diagonal warmup=30000", 2, {shrink, 9 * shrink}, 0.07},
      {"metric=diagonal warmup=30000 adapt_from=draws", 2, {1, 9}, 0.1},
      {"metric=dense warmup=30000 adapt_from=draws", 4, {1, 2.1, 2.1, 9}, 0.1},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_mcmc* mcmc = warmed_up(new_target(2, correlated_pair, NULL), cases[i].settings);
    double metric[4];
    assert_int_equal(quantity(mcmc, 0, "inverse_metric", 4, metric), cases[i].size);
    for (size_t k = 0; k < cases[i].size; ++k) CLOSE(metric[k], cases[i].expected[k], cases[i].tolerance);
    sampling_mcmc_free(mcmc);
  }
}

TEST(the_automatic_metric_corrects_only_what_pays) {
  static const struct {
    const char* name;
    double lowest_rank, highest_rank;
  } cases[] = {{"normal_10", 0, 0},
               {"normal_1000", 0, 0},
               {"student_100", 0, 0},
               {"spiked_300", 4, 30},
               {"autoregression_100", 80, 100}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    model* m = synthetic_named(cases[i].name);
    sampling_mcmc* mcmc = warmed_up(model_target(m), "chains=1");
    BETWEEN((double)rank_of(mcmc), cases[i].lowest_rank, cases[i].highest_rank);
    sampling_draws* draws = run_and_take(mcmc, 100);
    BETWEEN(statistic_mean(draws, "evaluations"), 1, 32);
    sampling_draws_free(draws);
    sampling_mcmc_free(mcmc);
    model_free(m);
  }
}

/* Unit variances and a correlation of 0.99 between every pair. Trajectories are short and the common factor creeps. */
static int one_factor(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)user;
  double mean = 0;
  for (size_t i = 0; i < dim; ++i) mean += x[i] / (double)dim;
  *log_density = 0;
  for (size_t i = 0; i < dim; ++i) {
    gradient[i] = -(x[i] - mean) / 0.01 - mean / (0.01 + 0.99 * (double)dim);
    *log_density += gradient[i] * x[i] / 2;
  }
  return 0;
}

TEST(a_common_factor_among_many_coordinates_is_found) {
  static const char* const cases[] = {"chains=8", "chains=8 metric=dense", "chains=8 metric=low_rank"};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_draws* draws = sample(new_target(100, one_factor, NULL), i, options(cases[i]), 1000);
    check_moments(draws, 0, 0, 1, 0.04);
    sampling_draws_free(draws);
  }
}

TEST(an_adapted_metric_can_be_given_to_a_new_sampler) {
  static const char* const names[] = {"metric_scales", "metric_directions", "metric_eigenvalues"};
  static double values[300 * 300];
  static double again[300 * 300];
  model* m = synthetic_named("spiked_300");
  sampling_mcmc* adapted = warmed_up(model_target(m), "chains=1 metric=low_rank");
  sampling_options* settings = options("chains=1 warmup=0");
  sampling_options_set_real(settings, "step_size", scalar(adapted, 0, "step_size"));
  for (size_t i = 0; i < COUNT(names); ++i) {
    sampling_options_set_reals(settings, names[i], quantity(adapted, 0, names[i], COUNT(values), values), values);
  }
  sampling_mcmc* given = new_nuts(model_target(m), 2, settings);
  assert_int_equal(quantity(adapted, 0, "inverse_metric", COUNT(values), values), COUNT(values));
  quantity(given, 0, "inverse_metric", COUNT(again), again);
  assert_memory_equal(values, again, sizeof values);
  sampling_mcmc_free(given);
  sampling_options_set_reals(settings = options("chains=1"), "inverse_metric", COUNT(values), values);
  sampling_mcmc_free(new_nuts(model_target(m), 2, settings));
  sampling_mcmc_free(adapted);
  model_free(m);
}

TEST(the_step_is_tuned_to_the_target_acceptance) {
  static const double targets[] = {0.6, 0.8, 0.95, 0.995};
  for (size_t i = 0; i < COUNT(targets); ++i) {
    sampling_options* settings = options("chains=16");
    sampling_options_set_real(settings, "target_acceptance", targets[i]);
    sampling_draws* draws = sample(new_target(20, standard_normal, NULL), i, settings, 500);
    CLOSE(1 - statistic_mean(draws, "acceptance"), 1 - targets[i], 0.25);
    sampling_draws_free(draws);
  }
}

TEST(a_warmup_of_any_length_leaves_a_working_sampler) {
  static const char* const kinds[] = {"", "metric=dense", "metric=low_rank adapt_from=draws"};
  for (int64_t warmup = 0; warmup <= 60; warmup += 1 + warmup / 8) {
    sampling_options* settings = options(kinds[warmup % 3]);
    sampling_options_set_int(settings, "warmup", warmup);
    sampling_draws* draws = sample(new_target(2, correlated_pair, NULL), 1, settings, 2000);
    check_covariance(draws, 0, 1, 2.1, 0.15);
    sampling_draws_free(draws);
  }
}

TEST(a_bad_metric_or_query_is_refused) {
  static const char* const cases[][2] = {
      {"inverse_metric=1,2,3", "has 3 values. Give dim = 2 or dim x dim"},
      {"inverse_metric=1,0", "has 0 for coordinate 1"},
      {"inverse_metric=1,0.5,0.2,1", "not symmetric"},
      {"inverse_metric=1,2,2,1", "not positive definite"},
      {"inverse_metric=1,1,1,1", "not positive definite"},
      {"inverse_metric=1,0.5,0.5,1 metric=diagonal", "\"metric\" would have no effect"},
      {"inverse_metric=1,1 metric=dense", "\"metric\" would have no effect"},
      {"inverse_metric=1,1 metric_scales=1,1", "one or the other"},
      {"metric_eigenvalues=2 metric_directions=1,0", "\"metric_scales\" has 0 values"},
      {"metric_scales=1,1 metric_eigenvalues=2", "\"metric_directions\" has 0 values"},
      {"metric_scales=1,1 metric_eigenvalues=2 metric_directions=1,1", "not orthonormal"},
      {"step_size=0.1 target_acceptance=0.95", "\"target_acceptance\" would have no effect"},
      {"inverse_metric=1,1 adapt_from=draws", "\"adapt_from\" would have no effect"},
      {"metric_scales=1,1 adapt_from=draws", "\"adapt_from\" would have no effect"},
  };
  sampling_target* target = new_target(2, standard_normal, NULL);
  sampling_mcmc* mcmc = NULL;
  for (size_t i = 0; i < COUNT(cases); ++i) {
    FAILS(SAMPLING_INVALID_OPTION, cases[i][1], sampling_mcmc_new, target, "nuts", 1, options(cases[i][0]), &mcmc);
  }
  mcmc = new_nuts(target, 1, NULL);
  double value = 0;
  size_t size = 0;
  FAILS(SAMPLING_INVALID_ARGUMENT, "has 2 values", sampling_mcmc_get, mcmc, 0, "inverse_metric", 1, &value, &size);
  assert_int_equal(size, 2);
  FAILS(SAMPLING_INVALID_ARGUMENT, "chain is 4", sampling_mcmc_get, mcmc, 4, "step_size", 1, &value, NULL);
  FAILS(SAMPLING_INVALID_ARGUMENT, "mean \"step_size\"", sampling_mcmc_get, mcmc, 0, "stepsize", 1, &value, NULL);
  sampling_mcmc_free(mcmc);
  target = new_target(10000, standard_normal, NULL);
  FAILS(SAMPLING_LIMIT_EXCEEDED, "low_rank", sampling_mcmc_new, target, "nuts", 1, options("metric=dense"), &mcmc);
  sampling_target_free(target);
}

RUN_TESTS(CASE(a_given_step_and_metric_are_read_back_exactly_with_or_without_warmup),
          CASE(a_given_step_and_metric_are_the_ones_used), CASE(what_is_not_given_is_still_tuned),
          CASE(gradients_give_the_exact_scales_of_independent_normals),
          CASE(each_metric_finds_what_it_should_on_a_correlated_normal),
          CASE(the_automatic_metric_corrects_only_what_pays), CASE(a_common_factor_among_many_coordinates_is_found),
          CASE(an_adapted_metric_can_be_given_to_a_new_sampler), CASE(the_step_is_tuned_to_the_target_acceptance),
          CASE(a_warmup_of_any_length_leaves_a_working_sampler), CASE(a_bad_metric_or_query_is_refused))

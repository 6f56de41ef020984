#include "support/kernels.h"

/* Writes the number of its call, so that a draw shows which updates came before it. */
static int tick(sampling_rng* rng, size_t dim, const double* x, size_t coordinate, double* value, void* user) {
  (void)rng, (void)dim, (void)x, (void)coordinate;
  *value = ++*(double*)user;
  return 0;
}

static sampling_draws* ticks(const char* settings, size_t count) {
  double clock = 0;
  sampling_target* target = new_target(3, NULL, NULL);
  OK(sampling_target_add_conditional, target, 3, ((int64_t[]){2, 0, 1}), tick, &clock);
  return sample_by(target, "gibbs", 1, options(settings), count);
}

TEST(the_first_draw_follows_exactly_the_warmup_and_sweeps_go_in_the_order_added) {
  sampling_draws* draws = ticks("chains=1 warmup=10 start=0,0,0", 2);
  assert_memory_equal(sampling_draws_values(draws), ((double[]){32, 33, 31, 35, 36, 34}), 6 * sizeof(double));
  assert_int_equal(sampling_draws_statistics(draws), 0);
  sampling_draws_free(draws);
}

TEST(a_random_scan_chooses_each_update_independently) {
  sampling_draws* draws = ticks("chains=1 warmup=0 start=0,0,0 scan=random", 27000);
  double observed[3] = {0};
  for (size_t sweep = 0; sweep < 27000; ++sweep) {
    size_t updated = 0;
    for (size_t i = 0; i < 3; ++i) updated += sampling_draws_values(draws)[3 * sweep + i] > 3 * (double)sweep;
    ++observed[updated - 1];
  }
  check_frequencies(3, observed, (double[]){3000, 18000, 6000});
  sampling_draws_free(draws);
}

/* z is 1 with chance 0.3, a is N(1.5 z, 1), and b is gamma of shape 2 + z. */
static int mixture(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim, (void)user;
  const double z = x[0];
  assert_true(z == 0 || z == 1);
  *log_density = log(z == 1 ? 0.3 / 2 : 0.7) - pow(x[1] - 1.5 * z, 2) / 2 + (1 + z) * log(x[2]) - x[2];
  gradient[1] = 1.5 * z - x[1];
  gradient[2] = (1 + z) / x[2] - 1;
  return 0;
}

static int component(sampling_rng* rng, size_t dim, const double* x, size_t coordinate, double* value, void* user) {
  (void)dim, (void)coordinate, (void)user;
  const double odds = 0.3 / 0.7 * exp(1.5 * x[1] - 1.125) * x[2] / 2;
  const double p = odds / (1 + odds);
  return sampling_rng_draw(rng, "bernoulli", 1, &p, 1, value, NULL);
}

TEST(any_method_runs_within_gibbs_beside_a_discrete_coordinate) {
  static const char* const methods[] = {"nuts", "hmc", "mala", "metropolis", "slice", NULL};
  for (size_t i = 0; i < COUNT(methods); ++i) {
    sampling_target* target = new_target(3, mixture, NULL);
    OK(sampling_target_set_bounds, target, 2, 0, INFINITY);
    OK(sampling_target_add_conditional, target, 1, NULL, component, NULL);
    if (methods[i]) OK(sampling_target_add_block, target, 2, ((int64_t[]){1, 2}), methods[i], NULL);
    sampling_mcmc* mcmc = new_sampler(target, "gibbs", 1, NULL);
    sampling_draws* draws = run_and_take(mcmc, 25000);
    check_moments(draws, 0, 0.3, 0.21, 0.02);
    check_moments(draws, 1, 0.45, 1 + 2.25 * 0.21, 0.02);
    check_moments(draws, 2, 2.3, 2.3 + 0.21, 0.025);
    assert_int_equal(sampling_draws_statistic(draws, "divergent") != NULL, i < 3);
    if (i == 0) BETWEEN(scalar(mcmc, 0, "block1.step_size"), 0.3, 2);
    if (i == 0) BETWEEN(statistic_mean(draws, "acceptance"), 0.7, 0.9);
    double gradient[3];
    double expected = 0;
    mixture(3, sampling_draws_values(draws), gradient, &expected, NULL);
    CLOSE(sampling_draws_statistic(draws, "log_density")[0], expected, 1e-12);
    sampling_draws_free(draws);
    sampling_mcmc_free(mcmc);
  }
}

TEST(blocks_of_metropolis_cost_one_evaluation_each) {
  sampling_target* target = new_target(4, standard_normal, NULL);
  for (int64_t i = 0; i < 4; ++i) OK(sampling_target_add_block, target, 1, &i, "metropolis", NULL);
  sampling_draws* draws = sample_by(target, "gibbs", 1, NULL, 1000);
  NEAR(statistic_mean(draws, "evaluations"), 4, 0);
  NEAR(statistic_mean(draws, "acceptance"), 0.44, 0.04);
  sampling_draws_free(draws);
}

typedef struct {
  double value;
  int code;
} answer;

static int given(sampling_rng* rng, size_t dim, const double* x, size_t coordinate, double* value, void* user) {
  (void)rng, (void)dim, (void)x, (void)coordinate;
  *value = ((answer*)user)->value;
  return ((answer*)user)->code;
}

static int given_sd(size_t dim, const double* x, size_t coordinate, double* mean, double* sd, void* user) {
  *mean = 1;
  return given(NULL, dim, x, coordinate, sd, user);
}

static int given_curve(size_t dim, const double* x, size_t coordinate, double argument, double* value, void* user) {
  (void)argument;
  return given(NULL, dim, x, coordinate, value, user);
}

static int below_five(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  standard_normal(dim, x, gradient, log_density, user);
  if (x[0] == 7) *log_density = INFINITY;
  return x[0] == 6;
}

TEST(a_conditional_that_gives_the_impossible_is_an_error_that_names_it) {
  static struct {
    answer gives;
    int kind;
    const char* words;
  } cases[] = {
      {{NAN, 0}, 0, "conditional of rate at (1, 1) gave NaN"},
      {{-1e-300, 0}, 0, "outside the bounds (0, inf)"},
      {{1, 2}, 0, "returned 2"},
      {{6, 0}, 0, "led to (6, 1), where the density is zero"},
      {{7, 0}, 0, "+inf at (7, 1)"},
      {{0, 0}, 1, "mean 1 and sd 0"},
      {{1.5, 0}, 2, "a CDF of 1.5"},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_target* target = new_target(2, below_five, NULL);
    OK(sampling_target_set_name, target, 0, "rate");
    OK(sampling_target_set_bounds, target, 0, 0, INFINITY);
    answer* a = &cases[i].gives;
    if (cases[i].kind == 0) OK(sampling_target_add_conditional, target, 1, NULL, given, a);
    if (cases[i].kind == 1) OK(sampling_target_add_normal_conditional, target, 1, NULL, given_sd, a);
    if (cases[i].kind == 2)
      OK(sampling_target_add_invertible_conditional, target, 1, NULL, given_curve, given_curve, a);
    sampling_mcmc* mcmc = NULL;
    if (i == 0) {
      OK(sampling_mcmc_new, target, "gibbs", 1, NULL, &mcmc);
      FAILS(SAMPLING_BAD_START, "gave NaN", sampling_mcmc_run, mcmc, 1);
      sampling_mcmc_free(mcmc);
    }
    mcmc = new_sampler(target, "gibbs", 1, options("start=1,1 overrelaxation=ordered"));
    FAILS(SAMPLING_BAD_DENSITY, cases[i].words, sampling_mcmc_run, mcmc, 1);
    sampling_mcmc_free(mcmc);
  }
}

TEST(a_bad_block_is_refused_and_leaves_the_target_as_it_was) {
  answer one = {1, 0};
  sampling_target* target = new_target(2, NULL, NULL);
  const sampling_status invalid = SAMPLING_INVALID_ARGUMENT;
  FAILS(invalid, "n is 0", sampling_target_add_conditional, target, 0, NULL, given, &one);
  FAILS(invalid, "n is 3", sampling_target_add_conditional, target, 3, NULL, given, &one);
  FAILS(invalid, "coordinates[0] is -1", sampling_target_add_conditional, target, 1, &(int64_t){-1}, given, &one);
  FAILS(invalid, "has 1 twice", sampling_target_add_conditional, target, 2, ((int64_t[]){1, 1}), given, &one);
  FAILS(invalid, "draw is NULL", sampling_target_add_joint_conditional, target, 2, NULL, NULL, NULL);
  FAILS(invalid, "quantile is NULL", sampling_target_add_invertible_conditional, target, 2, NULL, given_curve, NULL,
        NULL);
  FAILS(invalid, "Did you mean \"slice\"", sampling_target_add_block, target, 2, NULL, "slise", NULL);
  FAILS(invalid, "cannot be \"gibbs\"", sampling_target_add_block, target, 2, NULL, "gibbs", NULL);
  FAILS(SAMPLING_INVALID_OPTION, "\"chains\"", sampling_target_add_block, target, 2, NULL, "nuts", options("chains=1"));

  sampling_mcmc* mcmc = NULL;
  OK(sampling_target_add_conditional, target, 1, NULL, given, &one);
  FAILS(invalid, "Nothing updates x[1]", sampling_mcmc_new, target, "gibbs", 1, NULL, &mcmc);
  OK(sampling_target_add_block, target, 1, &(int64_t){1}, "nuts", NULL);
  FAILS(invalid, "Block 1 (counting from 0): The target has no gradient", sampling_mcmc_new, target, "gibbs", 1, NULL,
        &mcmc);
  sampling_target_free(target);
}

static int unit_moments(size_t dim, const double* x, size_t coordinate, double* mean, double* sd, void* user) {
  (void)dim, (void)coordinate;
  assert_true(!user || x[0] > 0);
  *mean = 0, *sd = 1;
  return 0;
}

static int with_constant(size_t dim, const double* x, double* value, void* user) {
  (void)dim, (void)user;
  *value = -(x[0] * x[0] + x[1] * x[1]) / 2 - 1.8;
  return 0;
}

TEST(callbacks_that_differ_by_a_constant_are_refused) {
  sampling_target* target = new_target(2, standard_normal, NULL);
  sampling_target_set_log_density(target, with_constant);
  OK(sampling_target_add_block, target, 1, NULL, "nuts", NULL);
  sampling_mcmc* mcmc = new_sampler(target, "gibbs", 1, NULL);
  FAILS(SAMPLING_BAD_DENSITY, "constant included", sampling_mcmc_run, mcmc, 1);
  sampling_mcmc_free(mcmc);
}

TEST(a_start_shows_callbacks_only_points_that_can_be) {
  sampling_target* target = new_target(2, standard_normal, NULL);
  sampling_distribution* wide = NULL;
  OK(sampling_distribution_new, "normal", 2, (double[]){0, 2}, &wide);
  sampling_options* bag = options("");
  sampling_options_set_independent_proposal(bag, wide);
  OK(sampling_target_set_bounds, target, 0, 0, INFINITY);
  OK(sampling_target_add_block, target, 1, NULL, "metropolis", bag);
  OK(sampling_target_add_normal_conditional, target, 1, (int64_t[]){1}, unit_moments, wide);
  sampling_draws_free(sample_by(target, "gibbs", 1, options("chains=50 warmup=0"), 1));
  sampling_distribution_free(wide);

  target = new_target(3, mixture, NULL);
  OK(sampling_target_set_bounds, target, 2, 0, INFINITY);
  OK(sampling_target_add_conditional, target, 1, NULL, component, NULL);
  sampling_draws_free(
      sample_by(target, "gibbs", 1, options("chains=200 warmup=0 overrelaxation=ordered candidates=3"), 1));
}

/* A normal, and beside it a coordinate with a wall that is zero density or NaN. */
static int walled(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim;
  *log_density = fabs(x[1]) < 2 ? -x[0] * x[0] / 2 : *(const double*)user;
  gradient[0] = -x[0];
  return 0;
}

TEST(one_block_does_not_hide_the_trouble_of_another) {
  double walls[] = {-INFINITY, NAN};
  for (size_t i = 0; i < COUNT(walls); ++i) {
    sampling_target* target = new_target(2, walled, &walls[i]);
    OK(sampling_target_add_block, target, 1, NULL, "nuts", options("step_size=50 inverse_metric=1"));
    sampling_summary* summary = summary_of(sample_by(target, "gibbs", 1, NULL, 100), NULL);
    WARNS(summary, "were divergent");
    DOES_NOT_WARN(summary, "as a divergence");
    sampling_summary_free(summary);
  }
  sampling_target* target = new_target(2, standard_normal, NULL);
  OK(sampling_target_add_block, target, 1, NULL, "metropolis", options("step_size=1000"));
  OK(sampling_target_add_normal_conditional, target, 1, (int64_t[]){1}, unit_moments, NULL);
  sampling_summary* summary = summary_of(sample_by(target, "gibbs", 1, options("scan=random"), 1000), NULL);
  WARNS(summary, "of proposals were accepted");
  sampling_summary_free(summary);
}

typedef struct {
  const char* family;
  double parameters[2];
  double high, mean, variance;
} edgy_law;

static int edgy_draw(sampling_rng* rng, size_t dim, const double* x, size_t coordinate, double* value, void* user) {
  (void)dim, (void)x, (void)coordinate;
  const edgy_law* law = user;
  return sampling_rng_draw(rng, law->family, 2, law->parameters, 1, value, NULL) ? -1 : 0;
}

static int edgy_joint_draw(sampling_rng* rng, size_t dim, const double* x, size_t n, const int64_t* coordinates,
                           double* values, void* user) {
  (void)n, (void)coordinates;
  return edgy_draw(rng, dim, x, 0, values, user);
}

/* Half of these gamma draws round to 0, and 3% of the beta draws to 1. */
TEST(a_draw_that_rounds_onto_a_bound_is_moved_inside) {
  static edgy_law laws[] = {{"gamma", {0.001, 1000}, INFINITY, 1, 1000},
                            {"beta", {3, 0.1}, 1, 3 / 3.1, 0.3 / (3.1 * 3.1 * 4.1)}};
  for (size_t i = 0; i < 2 * COUNT(laws); ++i) {
    edgy_law* law = &laws[i / 2];
    sampling_target* target = new_target(1, NULL, NULL);
    OK(sampling_target_set_bounds, target, 0, 0, law->high);
    if (i % 2) {
      OK(sampling_target_add_joint_conditional, target, 1, NULL, edgy_joint_draw, law);
    } else {
      OK(sampling_target_add_conditional, target, 1, NULL, edgy_draw, law);
    }
    sampling_draws* draws = sample_by(target, "gibbs", 1, NULL, 50000);
    double sum = 0;
    for (size_t k = 0; k < 200000; ++k) {
      BETWEEN(sampling_draws_values(draws)[k], nextafter(0, 1), nextafter(law->high, 0));
      sum += sampling_draws_values(draws)[k];
    }
    NEAR(sum / 200000, law->mean, 4 * sqrt(law->variance / 200000));
    sampling_draws_free(draws);
  }
}

/* Beta(1, b), whose distance from 1 has the CDF d^b. */
static int edgy_cdf(size_t dim, const double* x, size_t coordinate, double at, double* value, void* b) {
  (void)dim, (void)x, (void)coordinate;
  *value = 1 - pow(1 - at, *(double*)b);
  return 0;
}

static int edgy_quantile(size_t dim, const double* x, size_t coordinate, double p, double* value, void* b) {
  return edgy_cdf(dim, x, coordinate, p, value, &(double){1 / *(double*)b});
}

TEST(so_it_is_under_ordered_overrelaxation_where_one_double_holds_half_the_mass) {
  static double b = 0.02;
  sampling_target* target = new_target(1, NULL, NULL);
  OK(sampling_target_set_bounds, target, 0, 0, 1);
  OK(sampling_target_add_invertible_conditional, target, 1, NULL, edgy_cdf, edgy_quantile, &b);
  sampling_draws* draws = sample_by(target, "gibbs", 1, options("overrelaxation=ordered"), 50000);
  check_moments(draws, 0, 1 / (1 + b), b / ((1 + b) * (1 + b) * (2 + b)), 0.05);
  sampling_draws_free(draws);
}

RUN_TESTS(CASE(so_it_is_under_ordered_overrelaxation_where_one_double_holds_half_the_mass),
          CASE(a_draw_that_rounds_onto_a_bound_is_moved_inside), CASE(callbacks_that_differ_by_a_constant_are_refused),
          CASE(a_start_shows_callbacks_only_points_that_can_be), CASE(one_block_does_not_hide_the_trouble_of_another),
          CASE(the_first_draw_follows_exactly_the_warmup_and_sweeps_go_in_the_order_added),
          CASE(a_random_scan_chooses_each_update_independently),
          CASE(any_method_runs_within_gibbs_beside_a_discrete_coordinate),
          CASE(blocks_of_metropolis_cost_one_evaluation_each),
          CASE(a_conditional_that_gives_the_impossible_is_an_error_that_names_it),
          CASE(a_bad_block_is_refused_and_leaves_the_target_as_it_was))

/* Densities and starts that are awkward or wrong. */
#include "models/model.h"
#include "support/chains.h"

/* Frees the target. A failure must repeat when the call is made again. */
static void run_fails(sampling_target* target, const char* settings, sampling_status status, const char* words) {
  sampling_mcmc* mcmc = new_nuts(target, 1, options(settings));
  FAILS(status, words, sampling_mcmc_run, mcmc, 1000);
  FAILS(status, words, sampling_mcmc_run, mcmc, 1000);
  sampling_mcmc_free(mcmc);
}

static int unguarded_gamma(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim;
  *log_density = 2 * log(x[0]) - x[0];
  gradient[0] = 2 / x[0] - 1;
  *(double*)user += x[0] < 0;
  return 0;
}

TEST(nan_is_rejected_counted_and_kept_from_the_tuner) {
  double nans = 0;
  sampling_mcmc* mcmc = new_nuts(new_target(1, unguarded_gamma, &nans), 1, options("start=0.5"));
  OK(sampling_mcmc_run, mcmc, 0);
  nans = 0;
  sampling_draws* draws = run_and_take(mcmc, 100000);
  BETWEEN(scalar(mcmc, 0, "step_size") * scalar(mcmc, 0, "metric_scales"), 0.1, 10);
  check_moments(draws, 0, 3, 3, 0.015);
  CLOSE(statistic_mean(draws, "nan_count") * 400000, nans, 1e-12);
  sampling_summary* summary = summary_of(draws, NULL);
  WARNS(summary, "The density or its gradient was NaN at");
  WARNS(summary, "During warm-up");
  sampling_summary_free(summary);
  sampling_mcmc_free(mcmc);
}

/* A standard normal that misbehaves where x[0] is above 2. */
typedef struct {
  int code;
  double log_density, slope; /* 0 leaves either as it is */
} fault;

static int faulty(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const fault* f = user;
  standard_normal(dim, x, gradient, log_density, NULL);
  if (x[0] <= 2) return 0;
  if (f->log_density != 0) *log_density = f->log_density;
  if (f->slope != 0) gradient[0] = f->slope;
  return f->code;
}

TEST(every_way_to_reject_a_point_cuts_the_density_there) {
  static struct {
    fault fault;
    const char* warning;
  } cases[] = {{{1, 0, 0}, "met zero density"}, {{0, -INFINITY, 0}, "met zero density"},
               {{7, INFINITY, 0}, "met zero"},  {{0, NAN, 0}, "was NaN"},
               {{0, 0, NAN}, "was NaN"},        {{0, 0, INFINITY}, "were divergent"}};
  const double mean = -exp(-2) / sqrt(2 * acos(-1)) / normal_cdf(2);
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_draws* draws = sample(new_target(2, faulty, &cases[i].fault), i, options("metric=dense"), 20000);
    check_moments(draws, 0, mean, 1 + 2 * mean - mean * mean, 0.012);
    sampling_summary* summary = summary_of(draws, NULL);
    WARNS(summary, cases[i].warning);
    sampling_summary_free(summary);
  }
}

TEST(a_log_density_of_plus_infinity_is_an_error_that_gives_the_position) {
  fault infinite = {0, INFINITY, 0};
  run_fails(new_target(1, faulty, &infinite), "start=0", SAMPLING_BAD_DENSITY, "is +inf at (");
  run_fails(new_target(2, faulty, &infinite), "start=2.75,-1 threads=2", SAMPLING_BAD_DENSITY, "+inf at (2.75, -1)");
}

/* N(0, 1000^2) cut to [0, width] in the first coordinate, and standard normal in the rest. */
static int walled(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  standard_normal(dim - 1, x + 1, gradient + 1, log_density, NULL);
  *log_density += x[0] < 0 || x[0] > *(const double*)user ? -INFINITY : -x[0] * x[0] / 2e6;
  gradient[0] = -x[0] / 1e6;
  return 0;
}

TEST(undeclared_walls_do_not_mislead_the_metric_and_bounds_are_suggested) {
  static const struct {
    size_t dim;
    double width;
    const char* settings;
  } cases[] = {{1, 1, ""}, {3, 1, ""}, {3, 1, "metric=diagonal"}, {3, 1, "metric=dense"}, {3, 1e-4, "start=5e-5,0,0"}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    double width = cases[i].width;
    sampling_draws* draws = sample(new_target(cases[i].dim, walled, &width), i, options(cases[i].settings), 20000);
    check_moments(draws, 0, width / 2, width * width / 12, 0.012);
    if (cases[i].dim > 1) check_moments(draws, 1, 0, 1, 0.05);
    sampling_summary* summary = summary_of(draws, NULL);
    WARNS(summary, "declare bounds");
    sampling_summary_free(summary);
  }
}

static int lazy(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  return standard_normal(dim - 1, x, gradient, log_density, user);
}

TEST(a_bad_start_names_its_chain_and_its_fault) {
  double width = 1;
  fault nan_density = {0, NAN, 0};
  const sampling_status bad = SAMPLING_BAD_START;
  run_fails(new_target(1, walled, &width), "start=0.5,1.5,0.5,0.5", bad,
            "chain 1 (counting from 0) is (1.5), where the density is zero");
  run_fails(new_target(1, walled, &width), "start=0.5,1.5 chains=2 first_chain=6 threads=2", bad, "chain 7");
  run_fails(new_target(1, faulty, &nan_density), "start=3", bad, "the log density is NaN");
  run_fails(new_target(2, lazy, NULL), "", bad, "gradient for x[1] is NaN or was not written");
  width = -1;
  run_fails(new_target(1, walled, &width), "", bad, "chain 0 (counting from 0) in 300 random tries");

  sampling_target* target = new_target(1, standard_normal, NULL);
  sampling_mcmc* mcmc = NULL;
  OK(sampling_target_set_bounds, target, 0, 0, 1);
  FAILS(bad, "chain 1 (counting from 0) has x[0] = 1.5", sampling_mcmc_new, target, "nuts", 1,
        options("start=0.5,1.5,0.5,0.5"), &mcmc);
  FAILS(bad, "strictly inside", sampling_mcmc_new, target, "nuts", 1, options("start=0"), &mcmc);
  sampling_target_free(target);
}

/* Independent normals, of mean user[2 i] and sd user[2 i + 1]. */
static int scaled(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const double* parameters = user;
  *log_density = 0;
  for (size_t i = 0; i < dim; ++i) {
    const double z = (x[i] - parameters[2 * i]) / parameters[2 * i + 1];
    *log_density -= z * z / 2;
    gradient[i] = -z / parameters[2 * i + 1];
  }
  return 0;
}

TEST(any_scale_is_found_from_the_mode_from_beside_it_and_from_far_away) {
  static struct {
    double parameters[6];
    const char* settings;
  } cases[] = {
      {{0, 1, 0, 1, 0, 1}, "start=0,0,0"},
      {{0, 1, 0, 1, 0, 1}, "start=1e-300,0,1e-30"},
      {{0, 1e-9, 0, 1, 0, 1e9}, "start=0,0,0"},
      {{0, 1e-9, 0, 1, 0, 1e9}, ""},
      {{0, 1e-30, 0, 1e-30, 0, 1e-30}, "start=0,0,0"},
      {{1e30, 1e30, 0, 1e30, 0, 1e30}, ""},
      {{1e9, 1, -1e6, 1e-3, 0, 1}, ""},
      {{1e3, 1, 0, 1e-3, 0, 1e3}, "adapt_from=draws"},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    double* parameters = cases[i].parameters;
    sampling_draws* draws = sample(new_target(3, scaled, parameters), i, options(cases[i].settings), 10000);
    for (size_t k = 0; k < 3; ++k) check_moments(draws, k, parameters[2 * k], pow(parameters[2 * k + 1], 2), 0.015);
    BETWEEN(statistic_mean(draws, "evaluations"), 1, 8);
    sampling_draws_free(draws);
  }
}

/* From x = 30 the log density is -1e13, and a leapfrog step can climb only a little of that. */
TEST(a_start_far_up_an_exponential_wall_is_left_within_the_default_warmup) {
  model* m = synthetic_named("skewed_30");
  double start[30];
  for (size_t i = 0; i < COUNT(start); ++i) start[i] = (double)(i + 1);
  sampling_options* settings = options("");
  sampling_options_set_reals(settings, "start", COUNT(start), start);
  sampling_draws* draws = sample(model_target(m), 1, settings, 5000);
  check_moments(draws, 29, m->means[29], m->sds[29] * m->sds[29], 0.05);
  sampling_draws_free(draws);
  model_free(m);
}

/* Counts on predictors near 45 and 300, so that a random start has a log density like -1e250. */
static int poisson_regression(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)user;
  *log_density = 0;
  memset(gradient, 0, dim * sizeof *gradient);
  for (int row = 0; row < 60; ++row) {
    const double predictors[] = {1, 45 + 25 * sin(row * 2.4), 300 + 150 * sin(row * 1.1)};
    const double count = exp(0.5 + 0.02 * predictors[1] + 0.002 * predictors[2]);
    const double log_rate = x[0] + x[1] * predictors[1] + x[2] * predictors[2];
    *log_density += count * log_rate - exp(log_rate);
    for (size_t k = 0; k < COUNT(predictors); ++k) gradient[k] += (count - exp(log_rate)) * predictors[k];
  }
  return 0;
}

/* Independent Student t of 3 degrees of freedom and scale 1e-7. A random start is ten million scales out. */
static int narrow_student(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)user;
  *log_density = 0;
  for (size_t i = 0; i < dim; ++i) {
    *log_density -= 2 * log(3e-14 + x[i] * x[i]);
    gradient[i] = -4 * x[i] / (3e-14 + x[i] * x[i]);
  }
  return 0;
}

TEST(every_chain_arrives_from_an_absurd_random_start_and_is_well_tuned) {
  static const struct {
    sampling_gradient_fn density;
    size_t dim;
    double mode; /* of the last coordinate */
  } cases[] = {{poisson_regression, 3, 0.002}, {narrow_student, 5, 0}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_draws* draws = sample(new_target(cases[i].dim, cases[i].density, NULL), i, options("chains=32"), 500);
    BETWEEN(statistic_mean(draws, "evaluations"), 1, 15);
    sampling_summary* summary = summary_of(draws, NULL);
    for (size_t row = 0; row < cases[i].dim; ++row) BETWEEN(cell(summary, row, "rhat"), 0, 1.02);
    NEAR(cell(summary, cases[i].dim - 1, "q50"), cases[i].mode, 0.1 * cell(summary, cases[i].dim - 1, "sd"));
    sampling_summary_free(summary);
  }
}

TEST(a_fixed_step_that_is_too_long_at_first_still_gets_a_metric) {
  double parameters[] = {0, 0.1, 0, 1e-3, 0, 0.1};
  sampling_draws* draws = sample(new_target(3, scaled, parameters), 1, options("chains=32 step_size=0.5"), 1000);
  NEAR(statistic_mean(draws, "divergent"), 0, 0);
  check_moments(draws, 1, 0, 1e-6, 0.02);
  sampling_draws_free(draws);
}

static int flat_in_the_last(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  gradient[dim - 1] = 0;
  return lazy(dim, x, gradient, log_density, user);
}

/* Its first two calls agree. */
static int noisy(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  standard_normal(dim, x, gradient, log_density, NULL);
  *log_density -= fmax((*(double*)user)++, 1);
  return 0;
}

TEST(an_improper_or_random_density_is_an_error) {
  double calls = 0;
  run_fails(new_target(1, flat_in_the_last, NULL), "", SAMPLING_BAD_DENSITY, "improper");
  run_fails(new_target(3, flat_in_the_last, NULL), "", SAMPLING_BAD_DENSITY, "improper: x[2]");
  sampling_target* half_line = new_target(2, flat_in_the_last, NULL);
  OK(sampling_target_set_bounds, half_line, 1, 0, INFINITY);
  run_fails(half_line, "", SAMPLING_BAD_DENSITY, "improper: x[1]");
  run_fails(new_target(2, noisy, &calls), "chains=1", SAMPLING_NUMERICAL_FAILURE, "must not be random");
}

/* Neal's funnel: x[0] is N(0, 3^2) and the log variance of the rest. */
static int funnel(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)user;
  *log_density = -x[0] * x[0] / 18;
  gradient[0] = -x[0] / 9;
  for (size_t i = 1; i < dim; ++i) {
    gradient[i] = -x[i] * exp(-x[0]);
    *log_density += (gradient[i] * x[i] - x[0]) / 2;
    gradient[0] -= (gradient[i] * x[i] + 1) / 2;
  }
  return 0;
}

TEST(each_trouble_of_the_sampler_has_its_warning) {
  static const struct {
    sampling_gradient_fn density;
    size_t dim;
    const char *settings, *warning;
  } cases[] = {
      {funnel, 2, "", "were divergent"},
      {funnel, 30, "", "E-BFMI is below 0.3 in chain"},
      {standard_normal, 2, "step_size=0.01 max_depth=2", "hit the tree depth limit"},
      {standard_normal, 2, "step_size=1e3 warmup=0 first_chain=5 chains=2", "Chains 5 and 6 are stuck"},
      {standard_normal, 5, "", NULL},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_target* target = new_target(cases[i].dim, cases[i].density, NULL);
    sampling_summary* summary = summary_of(sample(target, i, options(cases[i].settings), 2000), NULL);
    check_warning(summary, cases[i].warning ? cases[i].warning : "", cases[i].warning != NULL, __FILE__, __LINE__);
    sampling_summary_free(summary);
  }
}

RUN_TESTS(CASE(nan_is_rejected_counted_and_kept_from_the_tuner),
          CASE(every_way_to_reject_a_point_cuts_the_density_there),
          CASE(a_log_density_of_plus_infinity_is_an_error_that_gives_the_position),
          CASE(undeclared_walls_do_not_mislead_the_metric_and_bounds_are_suggested),
          CASE(a_bad_start_names_its_chain_and_its_fault),
          CASE(any_scale_is_found_from_the_mode_from_beside_it_and_from_far_away),
          CASE(a_start_far_up_an_exponential_wall_is_left_within_the_default_warmup),
          CASE(every_chain_arrives_from_an_absurd_random_start_and_is_well_tuned),
          CASE(a_fixed_step_that_is_too_long_at_first_still_gets_a_metric),
          CASE(an_improper_or_random_density_is_an_error), CASE(each_trouble_of_the_sampler_has_its_warning))

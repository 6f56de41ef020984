/* Awkward densities and starts, for the methods beside NUTS with no options set. */
#include "support/chains.h"

static const char* const kMethods[] = {"hmc", "mala", "metropolis", "slice", "gibbs"};

/* NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name to declare */
#define EACH_METHOD(method) for (const char* const* method = kMethods; method < kMethods + COUNT(kMethods); ++method)

static int unguarded_gamma(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim, (void)user;
  *log_density = 2 * log(x[0]) - x[0];
  gradient[0] = 2 / x[0] - 1;
  return 0;
}

TEST(nan_is_rejected_counted_and_kept_from_the_tuner) {
  EACH_METHOD(method) {
    sampling_draws* draws = sample_by(new_target(1, unguarded_gamma, NULL), *method, 1, options("start=0.5"), 50000);
    check_moments(draws, 0, 3, 3, 0.025);
    assert_true(statistic_mean(draws, "nan_count") > 0);
    sampling_summary* summary = summary_of(draws, NULL);
    WARNS(summary, "was NaN at");
    sampling_summary_free(summary);
  }
}

/* Standard normal, but for the value in *user above 2.5 and zero density below -1. */
static int spoiled(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  standard_normal(dim, x, gradient, log_density, NULL);
  if (x[0] > 2.5) *log_density = *(double*)user;
  return x[0] < -1;
}

TEST(a_start_of_zero_density_names_its_chain_and_plus_infinity_gives_the_position) {
  double infinity = INFINITY;
  EACH_METHOD(method) {
    sampling_mcmc* mcmc = new_sampler(new_target(1, spoiled, &infinity), *method, 1, options("start=0,-1.5,0,0"));
    FAILS(SAMPLING_BAD_START, "chain 1 (counting from 0) is (-1.5)", sampling_mcmc_run, mcmc, 1);
    sampling_mcmc_free(mcmc);
    mcmc = new_sampler(new_target(1, spoiled, &infinity), *method, 1, options("start=0"));
    FAILS(SAMPLING_BAD_DENSITY, "+inf at (", sampling_mcmc_run, mcmc, 10000);
    sampling_mcmc_free(mcmc);
  }
}

static int nowhere(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  ++*(size_t*)user;
  return 1 + standard_normal(dim, x, gradient, log_density, NULL);
}

TEST(random_starts_get_a_bounded_number_of_tries) {
  EACH_METHOD(method) {
    size_t calls = 0;
    sampling_mcmc* mcmc = new_sampler(new_target(2, nowhere, &calls), *method, 1, NULL);
    FAILS(SAMPLING_BAD_START, "300 random tries", sampling_mcmc_run, mcmc, 1);
    assert_int_equal(calls, 300);
    sampling_mcmc_free(mcmc);
  }
}

typedef struct {
  double means[2], sds[2];
} shape;

static int shaped(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const shape* s = user;
  *log_density = 0;
  for (size_t i = 0; i < dim; ++i) {
    const double z = (x[i] - s->means[i]) / s->sds[i];
    *log_density -= z * z / 2;
    gradient[i] = -z / s->sds[i];
  }
  return 0;
}

TEST(any_scale_is_found_from_the_mode_and_from_far_away) {
  static shape cases[] = {{{0, 0}, {1, 1}}, {{0, 0}, {1e9, 1e9}}, {{0, 0}, {1e-9, 1e9}}, {{1e6, -30}, {1, 1e-5}}};
  EACH_METHOD(method) {
    for (size_t i = 0; i < COUNT(cases); ++i) {
      sampling_draws* draws = sample_by(new_target(2, shaped, &cases[i]), *method, i, options("start=0,0"), 10000);
      for (size_t k = 0; k < 2; ++k) check_moments(draws, k, cases[i].means[k], pow(cases[i].sds[k], 2), 0.03);
      sampling_draws_free(draws);
    }
  }
}

static int flat(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim, (void)user;
  gradient[1] = 0;
  return standard_normal(1, x, gradient, log_density, NULL);
}

TEST(an_improper_density_is_an_error) {
  EACH_METHOD(method) {
    for (int bounded = 0; bounded < 2; ++bounded) {
      sampling_target* target = new_target(2, flat, NULL);
      if (bounded) OK(sampling_target_set_bounds, target, 1, 0, INFINITY);
      sampling_mcmc* mcmc = new_sampler(target, *method, 1, NULL);
      FAILS(SAMPLING_BAD_DENSITY, "improper", sampling_mcmc_run, mcmc, 1);
      sampling_mcmc_free(mcmc);
    }
  }
}

static int parabola(size_t dim, const double* x, double* value, void* user) {
  (void)dim;
  *value = user ? log(x[0] * (1 - x[0])) : x[0] * (1 - x[0]);
  return 0;
}

static int parabolas(size_t n, size_t dim, const double* points, double* values, void* user) {
  for (size_t i = 0; i < n; ++i) parabola(dim, &points[i], &values[i], user);
  return 0;
}

TEST(any_one_callback_serves_the_methods_that_need_no_gradient) {
  EACH_METHOD(method) {
    for (int form = 0; form < 3; ++form) {
      sampling_target* target = new_target(1, NULL, form == 0 ? NULL : &form);
      OK(sampling_target_set_bounds, target, 0, 0, 1);
      sampling_mcmc* mcmc = NULL;
      FAILS(SAMPLING_INVALID_ARGUMENT, "sampling_target_", sampling_mcmc_new, target, *method, 1, NULL, &mcmc);
      if (form == 0) sampling_target_set_density(target, parabola);
      if (form == 1) sampling_target_set_log_density(target, parabola);
      if (form == 2) sampling_target_set_log_density_batch(target, parabolas);
      if (method < kMethods + 2) {
        FAILS(SAMPLING_INVALID_ARGUMENT, "no gradient callback", sampling_mcmc_new, target, *method, 1, NULL, &mcmc);
        sampling_target_free(target);
        continue;
      }
      sampling_draws* draws = sample_by(target, *method, 1, NULL, 20000);
      check_moments(draws, 0, 0.5, 0.05, 0.01);
      const double x = sampling_draws_values(draws)[0];
      CLOSE(sampling_draws_statistic(draws, "log_density")[0], log(x * (1 - x)), 1e-12);
      sampling_draws_free(draws);
    }
  }
}

TEST(a_warmup_of_any_length_works) {
  EACH_METHOD(method) {
    for (int64_t warmup = 0; warmup < 300; warmup += 1 + warmup / 8) {
      sampling_options* settings = options("chains=1");
      sampling_options_set_int(settings, "warmup", warmup);
      sampling_draws* draws = sample_by(new_target(2, correlated_pair, NULL), *method, 1, settings, 20000);
      check_moments(draws, 0, 0, 1, 0.2);
      sampling_draws_free(draws);
    }
  }
}

static int beta_of_equal_shapes(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim;
  const double both = *(const double*)user;
  *log_density = (both - 1) * (log(x[0]) + log1p(-x[0]));
  gradient[0] = (both - 1) * (1 / x[0] - 1 / (1 - x[0]));
  return 0;
}

TEST(mass_that_rounds_onto_a_bound_is_reported) {
  static const char* const methods[] = {"slice", "metropolis", "gibbs"};
  for (size_t i = 0; i < 2 * COUNT(methods); ++i) {
    double both = i % 2 ? 0.05 : 0.5;
    sampling_target* target = new_target(1, beta_of_equal_shapes, &both);
    OK(sampling_target_set_bounds, target, 0, 0, 1);
    sampling_summary* summary = summary_of(sample_by(target, methods[i / 2], 1, NULL, 1000), NULL);
    check_warning(summary, "x[0] come within rounding of a bound", (int)(i % 2), __FILE__, __LINE__);
    sampling_summary_free(summary);
  }
}

TEST(a_bound_of_a_million_does_not_move_the_start) {
  sampling_target* target = new_target(1, standard_normal, NULL);
  OK(sampling_target_set_bounds, target, 0, -1e6, INFINITY);
  sampling_draws* draws = sample_by(target, "metropolis", 1, options("warmup=0 step_size=1e-9"), 1);
  NEAR(sampling_draws_values(draws)[0], 0, 2.1);
  sampling_draws_free(draws);
}

static int batch_with_constant(size_t n, size_t dim, const double* points, double* values, void* user) {
  (void)dim, (void)user;
  for (size_t i = 0; i < n; ++i) values[i] = -points[i] * points[i] / 2 - 30;
  return 0;
}

static int value_alone(size_t dim, const double* x, double* value, void* user) {
  double gradient = 0;
  return standard_normal(dim, x, &gradient, value, user);
}

TEST(a_batch_callback_is_never_set_against_another) {
  sampling_target* target = new_target(1, NULL, NULL);
  sampling_target_set_log_density(target, value_alone);
  sampling_target_set_log_density_batch(target, batch_with_constant);
  sampling_draws* draws = sample_by(target, "metropolis", 1, NULL, 5000);
  check_moments(draws, 0, 0, 1, 0.05);
  sampling_draws_free(draws);
}

RUN_TESTS(CASE(mass_that_rounds_onto_a_bound_is_reported), CASE(a_bound_of_a_million_does_not_move_the_start),
          CASE(a_batch_callback_is_never_set_against_another), CASE(nan_is_rejected_counted_and_kept_from_the_tuner),
          CASE(a_start_of_zero_density_names_its_chain_and_plus_infinity_gives_the_position),
          CASE(random_starts_get_a_bounded_number_of_tries), CASE(any_scale_is_found_from_the_mode_and_from_far_away),
          CASE(an_improper_density_is_an_error), CASE(any_one_callback_serves_the_methods_that_need_no_gradient),
          CASE(a_warmup_of_any_length_works))

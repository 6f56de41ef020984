#include "support/kernels.h"
#include "support/laws.h"

static const double kPi = 3.14159265358979323846;

/* Retrying in place of recording would give a variance of 1.13. */
TEST(a_rejected_step_records_the_current_point_again) {
  sampling_draws* draws =
      sample_by(new_target(1, standard_normal, NULL), "metropolis", 1, options("step_size=2.38 chains=1"), 500000);
  check_moments(draws, 0, 0, 1, 0.006);
  double moves = 0;
  for (size_t i = 1; i < 500000; ++i) moves += sampling_draws_values(draws)[i] != sampling_draws_values(draws)[i - 1];
  const double acceptance = 2 / kPi * atan(2 / 2.38);
  NEAR(moves / 500000, acceptance, 0.004);
  NEAR(statistic_mean(draws, "acceptance"), acceptance, 0.004);
  sampling_draws_free(draws);
}

TEST(the_step_is_2_38_over_the_root_of_the_dimension_and_a_plain_2_38_is_warned_of) {
  sampling_mcmc* mcmc = new_sampler(new_target(10, standard_normal, NULL), "metropolis", 1, options("metric=diagonal"));
  sampling_draws* draws = run_and_take(mcmc, 5000);
  NEAR(statistic_mean(draws, "acceptance"), 0.234 + 0.0206, 0.03);
  double variances[10];
  assert_int_equal(quantity(mcmc, 0, "covariance", 10, variances), 10);
  for (size_t i = 0; i < 10; ++i) CLOSE(sqrt(variances[i]), 2.38 / sqrt(10), 0.3);
  sampling_draws_free(draws);
  sampling_mcmc_free(mcmc);

  draws = sample_by(new_target(10, standard_normal, NULL), "metropolis", 1, options("step_size=2.38"), 50000);
  NEAR(statistic_mean(draws, "acceptance"), 0.004, 0.0015);
  sampling_summary* summary = summary_of(draws, NULL);
  WARNS(summary, "of proposals were accepted");
  sampling_summary_free(summary);
}

TEST(the_covariance_is_learned_in_warmup_and_never_after) {
  sampling_mcmc* mcmc =
      new_sampler(new_target(2, correlated_pair, NULL), "metropolis", 1, options("target_acceptance=0.5"));
  double learned[4];
  double later[4];
  OK(sampling_mcmc_run, mcmc, 0);
  assert_int_equal(quantity(mcmc, 2, "covariance", 4, learned), 4);
  NEAR(learned[1] / sqrt(learned[0] * learned[3]), 0.7, 0.2);
  CLOSE(sqrt(learned[3] / learned[0]), 3, 0.3);
  sampling_draws* draws = run_and_take(mcmc, 5000);
  NEAR(statistic_mean(draws, "acceptance"), 0.5, 0.04);
  quantity(mcmc, 2, "covariance", 4, later);
  assert_memory_equal(learned, later, sizeof later);
  sampling_draws_free(draws);
  sampling_mcmc_free(mcmc);
}

static int flat(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim, (void)x, (void)gradient, (void)user;
  *log_density = 0;
  return 0;
}

TEST(a_given_covariance_is_that_of_the_steps) {
  enum { kCount = 200000 };
  static const double given[] = {4, -3, -3, 9};
  sampling_mcmc* mcmc =
      new_sampler(new_target(2, flat, NULL), "metropolis", 1, options("chains=1 covariance=4,-3,-3,9"));
  sampling_draws* draws = run_and_take(mcmc, kCount + 1);
  const double* x = sampling_draws_values(draws);
  double read[4];
  quantity(mcmc, 0, "covariance", 4, read);
  for (size_t k = 0; k < 4; ++k) {
    double sum = 0;
    for (size_t i = 0; i < kCount; ++i) {
      sum += (x[2 * i + 2 + k / 2] - x[2 * i + k / 2]) * (x[2 * i + 2 + k % 2] - x[2 * i + k % 2]);
    }
    NEAR(sum / kCount, given[k], 4 * sqrt((given[k / 2 * 3] * given[k % 2 * 3] + given[k] * given[k]) / kCount));
    CLOSE(read[k], given[k], 1e-14);
  }
  sampling_draws_free(draws);
  sampling_mcmc_free(mcmc);
}

typedef struct {
  size_t calls_of_size[6];
  int refuses; /* a batch with any point beyond 1 */
} batches;

static int cut_normal(size_t n, size_t dim, const double* points, double* values, void* user) {
  batches* b = user;
  ++b->calls_of_size[n];
  for (size_t i = 0; i < n; ++i) {
    const double x = points[i * dim];
    if (x > 1 && b->refuses) return 1;
    values[i] = x > 1 ? -INFINITY : x < -2 ? NAN : -x * x / 2;
  }
  return 0;
}

static int cut_normal_alone(size_t dim, const double* x, double* value, void* user) {
  return cut_normal(1, dim, x, value, user);
}

TEST(with_a_batch_density_the_chains_share_one_call_and_give_the_same_draws) {
  static const char* const settings = "chains=5 warmup=300 start=0";
  batches b = {0};
  sampling_target* target = new_target(1, NULL, &b);
  sampling_target_set_log_density(target, cut_normal_alone);
  sampling_draws* expected = sample_by(target, "metropolis", 1, options(settings), 200);
  for (int refuses = 0; refuses < 2; ++refuses) {
    b = (batches){.refuses = refuses};
    target = new_target(1, NULL, &b);
    sampling_target_set_log_density_batch(target, cut_normal);
    sampling_draws* draws = sample_by(target, "metropolis", 1, options(settings), 200);
    check_same_draws(draws, expected);
    assert_int_equal(b.calls_of_size[5], 500);
    if (!refuses) assert_int_equal(b.calls_of_size[1], 5 * 23); /* each start, and 22 looks for noise */
    sampling_draws_free(draws);
  }
  sampling_draws_free(expected);
}

static int poisson_of_3(size_t dim, const double* x, double* value, void* user) {
  (void)dim, (void)user;
  *value = x[0] * log(3) - lgamma(x[0] + 1);
  return x[0] < 0;
}

/* Up 1 with chance 0.6, down 1 with chance 0.3, and otherwise up 2, which cannot be undone. */
static int uneven_step(sampling_rng* rng, size_t dim, const double* from, double* to, void* user) {
  (void)dim, (void)from, (void)user;
  const double u = sampling_rng_uniform(rng);
  to[0] += u < 0.6 ? 1 : u < 0.9 ? -1 : 2;
  return 0;
}

static int uneven_mass(size_t dim, const double* from, const double* to, double* value, void* user) {
  (void)dim;
  assert_true(from[0] >= 0 && to[0] >= 0);
  const double step = to[0] - from[0];
  *value = user ? *(double*)user : log(step == 1 ? 0.6 : step == -1 ? 0.3 : 0.1);
  return step == -2;
}

static sampling_mcmc* poisson_sampler(const sampling_options* settings) {
  sampling_target* target = new_target(1, NULL, NULL);
  sampling_target_set_log_density(target, poisson_of_3);
  return new_sampler(target, "metropolis", 1, settings);
}

TEST(discrete_states_have_their_exact_masses) {
  sampling_distribution* truth = law("poisson", "3");
  sampling_distribution* wider = law("binomial", "40 0.11");
  for (int independent = 0; independent < 2; ++independent) {
    sampling_options* settings = options(independent ? "thin=20" : "thin=150 start=0");
    sampling_options_set_proposal(settings, uneven_step, uneven_mass, NULL);
    if (independent) sampling_options_set_independent_proposal(settings, wider);
    sampling_draws* draws = finish(poisson_sampler(settings), 10000);
    check_fit(truth, 40000, sampling_draws_values(draws));
    sampling_draws_free(draws);
  }
  sampling_distribution_free(truth);
  sampling_distribution_free(wider);
}

static int lost_step(sampling_rng* rng, size_t dim, const double* from, double* to, void* user) {
  (void)rng, (void)dim, (void)from;
  to[0] = NAN;
  return user != NULL;
}

static void check_run_fails(sampling_status status, const char* words, const sampling_options* settings) {
  sampling_mcmc* mcmc = poisson_sampler(settings);
  FAILS(status, words, sampling_mcmc_run, mcmc, 1);
  sampling_mcmc_free(mcmc);
}

TEST(a_faulty_proposal_is_an_error) {
  sampling_options* settings = options("start=5");
  sampling_options_set_proposal(settings, lost_step, NULL, NULL);
  check_run_fails(SAMPLING_BAD_DENSITY, "must not give NaN", settings);
  sampling_options_set_proposal(settings, lost_step, NULL, settings);
  check_run_fails(SAMPLING_INVALID_ARGUMENT, "cannot reject", settings);
  static double values[] = {NAN, INFINITY, -INFINITY};
  for (size_t i = 0; i < COUNT(values); ++i) {
    sampling_options_set_proposal(settings, uneven_step, uneven_mass, &values[i]);
    check_run_fails(SAMPLING_BAD_DENSITY, "which it proposed", settings);
  }
  sampling_distribution* narrow = law("binomial", "4 0.5");
  sampling_options_set_independent_proposal(settings, narrow);
  sampling_distribution_free(narrow);
  check_run_fails(SAMPLING_BAD_DENSITY, "must cover the target", settings);
}

TEST(options_that_are_wrong_or_would_be_ignored_are_refused) {
  static const char* const cases[][2] = {
      {"step_size=1,2,3", "has 3 values"},
      {"step_size=0", "above 0"},
      {"covariance=1,2,2,1", "not positive definite"},
      {"covariance=0.1,0.3,0.3,0.9", "not positive definite"},
      {"covariance=1,0.5,0,1", "not symmetric"},
      {"covariance=1,1 step_size=1", "\"covariance\" would have no effect"},
      {"step_size=1 target_acceptance=0.3", "\"target_acceptance\" would have no effect"},
      {"proposal=1", "takes a proposal"},
  };
  sampling_target* target = new_target(2, correlated_pair, NULL);
  sampling_mcmc* mcmc = NULL;
  for (size_t i = 0; i < COUNT(cases); ++i) {
    FAILS(SAMPLING_INVALID_OPTION, cases[i][1], sampling_mcmc_new, target, "metropolis", 1, options(cases[i][0]),
          &mcmc);
  }
  sampling_options* settings = kernel_options(kernel_named("independent"), NULL, 0, "");
  FAILS(SAMPLING_INVALID_OPTION, "has 3 coordinates", sampling_mcmc_new, target, "metropolis", 1, settings, &mcmc);
  FAILS(SAMPLING_INVALID_OPTION, "Unknown option \"proposal\"", sampling_mcmc_new, target, "slice", 1, settings, &mcmc);
  sampling_options_set_proposal(settings, NULL, NULL, NULL);
  FAILS(SAMPLING_INVALID_OPTION, "is NULL", sampling_mcmc_new, target, "metropolis", 1, settings, &mcmc);
  sampling_target_free(target);
  target = new_target(3000, standard_normal, NULL);
  FAILS(SAMPLING_LIMIT_EXCEEDED, "at most 2048", sampling_mcmc_new, target, "metropolis", 1, options("metric=dense"),
        &mcmc);
  sampling_target_free(target);
}

static int fair_step(sampling_rng* rng, size_t dim, const double* from, double* to, void* user) {
  (void)dim, (void)from, (void)user;
  to[0] += sampling_rng_uniform(rng) < 0.5 ? 1 : -1;
  return 0;
}

TEST(whole_steps_from_random_starts_are_warned_of) {
  static const char* const starts[] = {"", "start=0,1,2,3", "start=0.5"};
  for (size_t i = 0; i < COUNT(starts); ++i) {
    sampling_options* settings = options(starts[i]);
    sampling_options_set_proposal(settings, fair_step, NULL, NULL);
    sampling_summary* summary = summary_of(finish(poisson_sampler(settings), 20000), NULL);
    if (i == 0) {
      WARNS(summary, "move x[0] by whole steps alone");
    } else {
      DOES_NOT_WARN(summary, "whole steps");
    }
    sampling_summary_free(summary);
  }
}

RUN_TESTS(CASE(a_rejected_step_records_the_current_point_again),
          CASE(the_step_is_2_38_over_the_root_of_the_dimension_and_a_plain_2_38_is_warned_of),
          CASE(the_covariance_is_learned_in_warmup_and_never_after), CASE(a_given_covariance_is_that_of_the_steps),
          CASE(with_a_batch_density_the_chains_share_one_call_and_give_the_same_draws),
          CASE(discrete_states_have_their_exact_masses), CASE(a_faulty_proposal_is_an_error),
          CASE(options_that_are_wrong_or_would_be_ignored_are_refused),
          CASE(whole_steps_from_random_starts_are_warned_of))

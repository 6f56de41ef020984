/* What annealing accepts, refuses and reports. */
#include "evidence/annealing.h"

TEST(a_batch_callback_changes_no_bit_and_is_called_for_many_points_at_once) {
  probe singly = {0}, together = {0};
  sampling_draws* a = annealed(kernel_target(kernel_named("metropolis"), &singly, 0), wide(), 100, NULL);
  sampling_draws* b = annealed(kernel_target(kernel_named("metropolis_batch"), &together, 0), wide(), 100, NULL);
  check_same_draws(a, b);
  assert_true(20 * together.calls < singly.calls);
  sampling_draws_free(a), sampling_draws_free(b);
}

static int offset(size_t dim, const double* x, double* value, void* user) {
  const int code = standard_normal(dim, x, &(double){0}, value, user);
  *value += 1;
  return code;
}

/* Its mean is the standard normal's density. */
static int noisy(size_t dim, const double* x, double* gradient, double* value, void* rng) {
  const int code = standard_normal(dim, x, gradient, value, NULL);
  *value += 0.5 * sampling_rng_normal(rng) - 0.125;
  return code;
}

static int unwritten(size_t dim, const double* x, double* gradient, double* value, void* user) {
  (void)gradient;
  return standard_normal(dim, x, &(double){0}, value, user);
}

static void check_refused(sampling_status status, const char* words, sampling_target* target, size_t dim,
                          const char* settings) {
  sampling_distribution* initial = laws("normal", "0 2", dim);
  sampling_draws* draws = NULL;
  FAILS(status, words, sampling_annealed_sample, target, initial, 10, 1, options(settings), &draws);
  sampling_target_free(target), sampling_distribution_free(initial);
}

TEST(a_kernel_that_would_be_wrong_for_the_target_is_refused) {
  sampling_rng* rng = new_rng(1);
  check_refused(SAMPLING_INVALID_ARGUMENT, "not for a tempered density", trio("gibbs_joint"), 3, "method=gibbs");
  check_refused(SAMPLING_BAD_DENSITY, "Two calls", new_target(1, noisy, rng), 1, "method=slice");
  check_refused(SAMPLING_BAD_DENSITY, "was not written", new_target(1, unwritten, NULL), 1, "method=nuts");
  for (int both = 0; both <= 1; ++both) {
    sampling_target* target = new_target(1, both ? standard_normal : NULL, NULL);
    sampling_target_set_log_density(target, offset);
    check_refused(both ? SAMPLING_BAD_DENSITY : SAMPLING_INVALID_ARGUMENT, both ? "must agree" : "no gradient", target,
                  1, "method=hmc");
  }
  check_refused(SAMPLING_INVALID_OPTION, "Unknown option \"max_depth\" for the kernel of \"metropolis\"", trio("nuts"),
                3, "kernel.max_depth=3");
  check_refused(SAMPLING_INVALID_OPTION, "Did you mean \"kernel\"", trio("nuts"), 3, "kernels.metric=dense");
  sampling_rng_free(rng);
}

TEST(metropolis_anneals_through_a_noisy_density) {
  sampling_rng* rng = new_rng(1);
  sampling_draws* draws = annealed(new_target(1, noisy, rng), law("normal", "3 5"), 10000, NULL);
  check_normalizer(draws, log(2 * acos(-1)) / 2, 0.01);
  sampling_draws_free(draws), sampling_rng_free(rng);
}

/* A normalised density of two positive coordinates: their sum is N(10, 0.01^2), and the first is uniform below it. */
static int ridge(size_t dim, const double* x, double* value, void* user) {
  (void)dim, (void)user;
  const double sum = x[0] + x[1];
  *value = -pow((sum - 10) / 0.01, 2) / 2 - log(0.01 * sqrt(2 * acos(-1)) * sum);
  return 0;
}

/* The pilot aims at weights worth half their number, which is an error of 1 / sqrt(400). */
TEST(declared_bounds_do_not_bend_a_ridge_for_the_default_walk) {
  sampling_target* target = new_target(2, NULL, NULL);
  sampling_target_set_log_density(target, ridge);
  for (size_t i = 0; i < 2; ++i) OK(sampling_target_set_bounds, target, i, 0, INFINITY);
  sampling_draws* draws = annealed(target, laws("gamma", "1 5", 2), 400, NULL);
  check_normalizer(draws, 0, 0.05);
  sampling_draws_free(draws);
}

TEST(a_target_too_narrow_for_the_unconstrained_scale_is_refused_and_its_wider_twin_is_not) {
  static const struct {
    const char *exact, *initial, *settings;
    sampling_status status;
  } cases[] = {{"1e9 1e-6", "1e9 3e-6", "method=slice", SAMPLING_NUMERICAL_FAILURE},
               {"1e9 1e-6", "1e9 3e-6", "", SAMPLING_OK},
               {"1e9 1e-2", "1e9 3e-2", "method=slice", SAMPLING_OK}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution *exact = law("normal", cases[i].exact), *initial = law("normal", cases[i].initial);
    sampling_target* target = target_like(exact);
    sampling_draws* draws = NULL;
    OK(sampling_target_set_bounds, target, 0, 0, INFINITY);
    FAILS(cases[i].status, cases[i].status ? "too narrow in x[0]" : "", sampling_annealed_sample, target, initial, 1000,
          1, options(cases[i].settings), &draws);
    if (draws) check_normalizer(draws, 7, 0.02);
    sampling_draws_free(draws), sampling_target_free(target);
    sampling_distribution_free(exact), sampling_distribution_free(initial);
  }
}

TEST(an_option_that_only_a_warmup_would_use_is_reported) {
  for (int idle = 0; idle <= 1; ++idle) {
    const char* settings = idle ? "method=mala kernel.adapt_from=draws" : "method=mala kernel.target_acceptance=0.7";
    sampling_summary* summary = summary_of(annealed(trio("nuts"), wide(), 32, options(settings)), NULL);
    IDLE_OPTIONS(summary, idle ? "kernel.adapt_from" : "");
    sampling_summary_free(summary);
  }
}

static int counted_normal(size_t dim, const double* x, double* gradient, double* log_density, void* calls) {
  ++*(double*)calls;
  return standard_normal(dim, x, gradient, log_density, NULL);
}

TEST(the_pilot_run_can_be_stopped_among_its_first_draws) {
  double calls = 0;
  sampling_target* target = new_target(20, counted_normal, &calls);
  sampling_distribution* initial = laws("normal", "0 2", 20);
  sampling_draws* draws = NULL;
  FAILS(SAMPLING_ABORTED, "progress", sampling_annealed_sample, target, initial, 10, 1, stopping_at(3, options("")),
        &draws);
  BETWEEN(calls, 1, 10);
  sampling_target_free(target), sampling_distribution_free(initial);
}

RUN_TESTS(CASE(the_pilot_run_can_be_stopped_among_its_first_draws),
          CASE(declared_bounds_do_not_bend_a_ridge_for_the_default_walk),
          CASE(a_target_too_narrow_for_the_unconstrained_scale_is_refused_and_its_wider_twin_is_not),
          CASE(a_batch_callback_changes_no_bit_and_is_called_for_many_points_at_once),
          CASE(a_kernel_that_would_be_wrong_for_the_target_is_refused),
          CASE(metropolis_anneals_through_a_noisy_density), CASE(an_option_that_only_a_warmup_would_use_is_reported))

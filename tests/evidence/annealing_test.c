/* Annealing by every kernel. */
#include "support/kernels.h"
#include "support/laws.h"

static sampling_draws* annealed(sampling_target* target, sampling_distribution* initial, size_t count,
                                const sampling_options* settings) {
  sampling_draws* draws = NULL;
  OK(sampling_annealed_sample, target, initial, count, 1, settings, &draws);
  sampling_target_free(target), sampling_distribution_free(initial);
  return draws;
}

static sampling_target* trio(const char* setup) { return kernel_target(kernel_named(setup), NULL, 0); }

/* Far wider than the target and beside it, with a third of its mass outside the bound. */
static sampling_distribution* wide(void) { return laws("student_t", "5 3 6", 3); }

static void check_normalizer(const sampling_draws* draws, double expected, double precision) {
  sampling_summary* summary = NULL;
  OK(sampling_weights_summarize, sampling_draws_count(draws), sampling_draws_statistic(draws, "log_weight"), NULL,
     &summary);
  BETWEEN(cell(summary, 0, "se"), 0, precision);
  NEAR(cell(summary, 0, "log_normalizer"), expected, 4 * cell(summary, 0, "se"));
  sampling_summary_free(summary);
}

/* Importance sampling alone has an error of over 0.2 here, so a kernel that does not move fails too. */
TEST(every_kernel_finds_the_normalizer_and_the_moments) {
  static const char* const cases[][2] = {{"nuts", ""},
                                         {"nuts", "method=nuts"},
                                         {"nuts", "method=hmc kernel.steps=4 kernel.metric=diagonal"},
                                         {"nuts", "method=mala"},
                                         {"nuts", "method=slice"},
                                         {"nuts", "method=gibbs"},
                                         {"nuts", "kernel.step_size=1.5,3,1 steps=8"},
                                         {"hastings", "steps=8"}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_target* target = trio("nuts");
    OK(sampling_target_add_block, target, 2, ((int64_t[]){2, 0}), "mala", NULL);
    sampling_options* settings = options(cases[i][1]);
    if (kernel_named(cases[i][0])->propose) kernel_named(cases[i][0])->propose(settings, NULL);
    sampling_draws* draws = annealed(target, wide(), 3000, settings);
    check_normalizer(draws, log(2 * acos(-1) * 3 * sqrt(1 - 0.7 * 0.7)), 0.04);
    sampling_summary* summary = summary_of(draws, NULL);
    for (size_t row = 0; row < 3; ++row) {
      NEAR(cell(summary, row, "mean"), row == 2, 4 * cell(summary, row, "mcse_mean"));
      CLOSE(cell(summary, row, "sd"), row == 1 ? 3 : 1, row == 2 ? 0.16 : 0.08);
    }
    NO_WARNINGS(summary);
    sampling_summary_free(summary);
  }
}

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

TEST(an_option_that_only_a_warmup_would_use_is_reported) {
  for (int idle = 0; idle <= 1; ++idle) {
    const char* settings = idle ? "method=mala kernel.adapt_from=draws" : "method=mala kernel.target_acceptance=0.7";
    sampling_summary* summary = summary_of(annealed(trio("nuts"), wide(), 32, options(settings)), NULL);
    IDLE_OPTIONS(summary, idle ? "kernel.adapt_from" : "");
    sampling_summary_free(summary);
  }
}

RUN_TESTS(CASE(every_kernel_finds_the_normalizer_and_the_moments),
          CASE(a_batch_callback_changes_no_bit_and_is_called_for_many_points_at_once),
          CASE(a_kernel_that_would_be_wrong_for_the_target_is_refused),
          CASE(metropolis_anneals_through_a_noisy_density), CASE(an_option_that_only_a_warmup_would_use_is_reported))

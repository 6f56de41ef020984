/* What a sampler reports of its settings, and the options that it is given in vain. */
#include <stdio.h>

#include "support/kernels.h"

static const char* setting_of(const sampling_mcmc* mcmc, const char* key) {
  static char value[64];
  sampling_options* settings = NULL;
  OK(sampling_mcmc_settings, mcmc, &settings);
  snprintf(value, sizeof value, "absent");
  if (sampling_options_type(settings, key)) OK(sampling_options_get_text, settings, key, sizeof value, value, NULL);
  sampling_options_free(settings);
  return value;
}

/* The expected values are those of the manual. */
TEST(a_sampler_reports_what_each_option_came_to) {
  static const struct {
    size_t dim;
    const char *method, *given, *key, *value;
  } cases[] = {
      {2, "nuts", "", "chains", "4"},
      {2, "nuts", "", "warmup", "400"},
      {2, "nuts", "metric=dense", "warmup", "1000"},
      {2, "nuts", "max_depth=7.0", "max_depth", "7"},
      {2, "nuts", "", "step_size", "absent"},
      {2, "nuts", "step_size=0.5", "target_acceptance", "absent"},
      {2, "nuts", "warmup=0", "metric", "absent"},
      {2, "hmc", "", "jitter", "1"},
      {2, "hmc", "steps=5", "jitter", "0"},
      {2, "metropolis", "", "target_acceptance", "0.337"},
      {100, "metropolis", "metric=auto", "metric", "dense"},
      {101, "metropolis", "", "metric", "diagonal"},
      {2, "slice", "", "directions", "learned"},
      {2, "slice", "directions=random", "directions", "random"},
      {2, "slice", "expansion=doubling", "max_steps", "absent"},
      {2, "gibbs", "", "block0.width", "1"},
      {2, "gibbs", "", "alpha", "absent"},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_mcmc* mcmc =
        new_sampler(new_target(cases[i].dim, standard_normal, NULL), cases[i].method, 1, options(cases[i].given));
    assert_string_equal(setting_of(mcmc, cases[i].key), cases[i].value);
    sampling_mcmc_free(mcmc);
  }
}

static void check_idle(sampling_draws* draws, const char* names) {
  sampling_summary* summary = summary_of(draws, NULL);
  IDLE_OPTIONS(summary, names);
  sampling_summary_free(summary);
}

TEST(the_reported_settings_make_the_same_sampler_with_no_idle_option) {
  static const char* const more[] = {"chains=1", "chains=2 warmup=0 start=1,2,3", "chains=1 warmup=12 keep=1 thin=2"};
  for (size_t i = 0; i < 2 * COUNT(more) * kernel_setup_count; ++i) {
    const kernel_setup* setup = &kernel_setups[i / 2 / COUNT(more)];
    const int fixed = i % 2 == 1;
    sampling_target* target = kernel_target(setup, NULL, fixed);
    sampling_mcmc* mcmc =
        new_sampler(target, setup->method, 3, kernel_options(setup, NULL, fixed, more[i / 2 % COUNT(more)]));
    sampling_options* settings = NULL;
    OK(sampling_mcmc_settings, mcmc, &settings);
    sampling_draws* again = sample_by(kernel_target(setup, NULL, 0), setup->method, 3, settings, 20);
    sampling_draws* expected = finish(mcmc, 20);
    check_same_draws(again, expected);
    check_idle(again, "");
    sampling_draws_free(expected), sampling_options_free(settings);
  }
}

static sampling_draws* draws_of_pair(const char* method, const char* first, const char* second) {
  char all[128];
  snprintf(all, sizeof all, "chains=1 %s %s", first, second);
  return sample_by(new_target(2, correlated_pair, NULL), method, 1, options(all), 30);
}

static int have_same_values(const sampling_draws* a, const sampling_draws* b) {
  for (size_t i = 0; i < sampling_draws_count(a) * 2; ++i) {
    if (sampling_draws_values(a)[i] != sampling_draws_values(b)[i]) return 0;
  }
  return 1;
}

/* An option is idle just when another value of it gives the same draws. */
TEST(an_option_is_reported_as_idle_when_it_changes_nothing_and_not_when_it_does) {
  static const char* const cases[][5] = {
      {"nuts", "target_acceptance=0.6", "target_acceptance=0.7", "warmup=0", "warmup=1"},
      {"nuts", "metric=dense", "metric=diagonal", "warmup=14", "warmup=40"},
      {"mala", "adapt_from=draws", "adapt_from=draws_and_gradients", "warmup=5", "warmup=40"},
      {"hmc", "jitter=0.2", "jitter=0", "warmup=40 steps=5", "warmup=40 steps=6"},
      {"metropolis", "target_acceptance=0.6", "target_acceptance=0.7", "warmup=0", "warmup=1"},
      {"metropolis", "metric=dense", "metric=diagonal", "warmup=119", "warmup=120"},
      {"slice", "adapt=1", "adapt=0", "warmup=0", "warmup=1"},
      {"slice", "directions=learned", "directions=coordinates", "warmup=19", "warmup=20"},
      {"gibbs", "block0.adapt=1", "block0.adapt=0", "warmup=0", "warmup=1"},
  };
  for (size_t i = 0; i < 2 * COUNT(cases); ++i) {
    const char* const* row = cases[i / 2];
    const int idle = i % 2 == 0;
    sampling_draws* draws = draws_of_pair(row[0], row[1], row[idle ? 3 : 4]);
    sampling_draws* other = draws_of_pair(row[0], row[2], row[idle ? 3 : 4]);
    if (have_same_values(draws, other) != idle) fail_msg("%s of %s, with %s", row[1], row[0], row[idle ? 3 : 4]);
    char name[32] = "";
    if (idle) memcpy(name, row[1], strcspn(row[1], "="));
    check_idle(draws, name);
    sampling_draws_free(other);
  }
  check_idle(draws_of_pair("nuts", "warmup=0", ""), "");
  sampling_summary* summary = summary_of(draws_of_pair("nuts", "warmup=0", "metric=dense"), NULL);
  WARNS(summary,
        "\"metric\" has no effect, because it acts in a warm-up of at least 15 iterations, and \"warmup\" is 0");
  sampling_summary_free(summary);
}

TEST(an_option_of_a_block_that_has_no_method_or_no_such_option_is_refused) {
  static const char* const cases[][2] = {
      {"block0.width=2", "\"block0\", which has no method of its own"},
      {"block7.width=2", "Known: block1."},
      {"block1.widht=2", "Block 1 (counting from 0): Unknown option \"widht\""},
      {"block1.width=-2", "above 0"},
      {"block=2", "the options of an inner method"},
  };
  sampling_target* target = kernel_target(kernel_named("gibbs_joint"), NULL, 0);
  sampling_mcmc* mcmc = NULL;
  for (size_t i = 0; i < COUNT(cases); ++i)
    FAILS(SAMPLING_INVALID_OPTION, cases[i][1], sampling_mcmc_new, target, "gibbs", 1, options(cases[i][0]), &mcmc);
  sampling_target_free(target);
}

RUN_TESTS(CASE(a_sampler_reports_what_each_option_came_to),
          CASE(the_reported_settings_make_the_same_sampler_with_no_idle_option),
          CASE(an_option_is_reported_as_idle_when_it_changes_nothing_and_not_when_it_does),
          CASE(an_option_of_a_block_that_has_no_method_or_no_such_option_is_refused))

/* Checkpoints that release 1.0.0 wrote go on as the runs that they were. */
#include <stdio.h>

#include "release/format_1/runs.h"
#include "support/chains.h"
#include "support/files.h"

static const char* path_of(const char* run, const char* ending) {
  static char path[4096];
  snprintf(path, sizeof path, "%s/../release/format_1/%s%s", DATA_DIR, run, ending);
  return path;
}

/* Of these two options release 1.0 stored only a digest, so a sampler must be given them again. */
static int needs_its_option(const stored_run* run) {
  return strcmp(run->name, "slice_kept") == 0 || strcmp(run->name, "metropolis_listed") == 0;
}

static sampling_mcmc* loaded(const stored_run* run, int with_options, const char* ending) {
  sampling_mcmc* mcmc = stored_sampler(run, with_options || needs_its_option(run));
  OK(sampling_mcmc_load, mcmc, path_of(run->name, ending), NULL);
  return mcmc;
}

/* The tolerances here allow for another machine's exp and log. */
static void check_same_tuning(const sampling_mcmc* a, const sampling_mcmc* b, const char* method) {
  const char* name = strcmp(method, "metropolis") == 0 ? "covariance"
                     : strcmp(method, "slice") == 0    ? "width"
                     : strcmp(method, "gibbs") == 0    ? "block1.inverse_metric"
                                                       : "inverse_metric";
  double values[2][25];
  const size_t size = quantity(a, 1, name, 25, values[0]);
  assert_int_equal(quantity(b, 1, name, 25, values[1]), size);
  for (size_t i = 0; i < size; ++i) NEAR(values[0][i], values[1][i], 1e-7);
  NEAR(scalar(a, 1, "evaluations"), scalar(b, 1, "evaluations"), 0);
}

TEST(a_warmup_goes_on_as_release_1_0_went_on_with_it) {
  for (size_t i = 0; i < 2 * COUNT(kRuns); ++i) {
    const stored_run* run = &kRuns[i / 2];
    sampling_mcmc* resumed = loaded(run, i % 2 == 1, "_early.checkpoint");
    sampling_mcmc* expected = loaded(run, i % 2 == 1, "_later.checkpoint");
    NEAR(scalar(resumed, 1, "iterations"), kEarly, 0);
    OK(sampling_mcmc_run_to, resumed, kLater);
    check_same_tuning(resumed, expected, run->method);
    sampling_mcmc_free(resumed), sampling_mcmc_free(expected);
  }
}

static void check_same_values(const sampling_draws* shape, size_t width, const double* actual, const double* expected) {
  for (size_t i = 0; i < sampling_draws_chains(shape) * kStored * width; ++i)
    NEAR(actual[i], expected[i], i / width % kStored < kHeld ? 0 : 1e-7);
}

TEST(a_tuned_run_keeps_its_draws_and_goes_on_as_release_1_0_did_even_after_it_is_saved_again) {
  for (size_t i = 0; i < 2 * COUNT(kRuns); ++i) {
    const stored_run* run = &kRuns[i / 2];
    sampling_mcmc* mcmc = loaded(run, 0, "_tuned.checkpoint");
    if (i % 2) {
      sampling_bytes* bytes = NULL;
      OK(sampling_mcmc_serialize, mcmc, &bytes);
      sampling_mcmc_free(mcmc);
      mcmc = stored_sampler(run, 0);
      OK(sampling_mcmc_restore, mcmc, sampling_bytes_size(bytes), sampling_bytes_data(bytes), NULL);
      sampling_bytes_free(bytes);
    }
    sampling_draws *draws = finish(mcmc, kStored), *expected = NULL;
    OK(sampling_draws_load, path_of(run->name, ".draws"), &expected);
    assert_int_equal(sampling_draws_chains(draws), sampling_draws_chains(expected));
    assert_int_equal(sampling_draws_dim(draws), sampling_draws_dim(expected));
    check_same_values(draws, sampling_draws_dim(draws), sampling_draws_values(draws), sampling_draws_values(expected));
    assert_int_equal(sampling_draws_statistics(draws), sampling_draws_statistics(expected));
    for (size_t s = 0; s < sampling_draws_statistics(expected); ++s) {
      const char* name = sampling_draws_statistic_name(expected, s);
      check_same_values(draws, 1, sampling_draws_statistic(draws, name), sampling_draws_statistic(expected, name));
    }
    sampling_draws_free(draws), sampling_draws_free(expected);
  }
}

TEST(a_run_begun_in_release_1_0_finishes_its_warmup_and_finds_the_target) {
  for (size_t i = 0; !kRuns[i].key; ++i) {
    sampling_draws* draws = finish(loaded(&kRuns[i], 0, "_early.checkpoint"), 30000);
    for (size_t coordinate = 0; coordinate < 5; ++coordinate)
      check_moments(draws, coordinate, coordinate == 2, 1, 0.05);
    check_covariance(draws, 0, 1, 0.6, 0.05);
    sampling_draws_free(draws);
  }
}

/* The values are those of the manual of 1.0.0. */
TEST(a_loaded_run_reports_the_defaults_of_release_1_0) {
  static const struct {
    size_t run;
    const char *key, *value;
  } cases[] = {{0, "warmup", "400"},
               {0, "target_acceptance", "0.8"},
               {0, "max_depth", "10"},
               {1, "jitter", "1"},
               {2, "target_acceptance", "0.574"},
               {2, "max_drift", "0"},
               {3, "metric", "dense"},
               {3, "target_acceptance", "0.2752"},
               {4, "directions", "learned"},
               {5, "block1.max_depth", "6"},
               {5, "block2.metric", "diagonal"},
               {5, "block3.max_steps", "100"},
               {6, "step_size", "0.4"},
               {6, "chains", "2"},
               {7, "jitter", "0"},
               {8, "thin", "3"}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_mcmc* mcmc = loaded(&kRuns[cases[i].run], 0, "_early.checkpoint");
    sampling_options* settings = NULL;
    char value[32];
    OK(sampling_mcmc_settings, mcmc, &settings);
    OK(sampling_options_get_text, settings, cases[i].key, sizeof value, value, NULL);
    assert_string_equal(value, cases[i].value);
    sampling_options_free(settings), sampling_mcmc_free(mcmc);
  }
}

TEST(an_old_checkpoint_is_refused_by_a_sampler_that_contradicts_it_or_lacks_a_list) {
  static const char* const cases[][4] = {
      {"nuts", "nuts", "warmup=500", "\"warmup\" is \"400\" there and \"500\" here"},
      {"nuts", "nuts", "target_acceptance=0.9", "\"target_acceptance\" is \"0.8\" there"},
      {"nuts", "nuts", "keep=1", "\"keep\" differs"},
      {"mala", "mala", "max_drift=1.5", "\"max_drift\" is \"0\" there"},
      {"nuts", "hmc", "", "\"method\""},
      {"gibbs", "gibbs", "block1.max_depth=7", "\"block1.max_depth\" is \"6\" there"},
      {"slice_kept", "slice", "", "\"keep\" differs"},
      {"metropolis_listed", "metropolis", "", "\"step_size\" differs"},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_target* target = stored_target();
    sampling_mcmc* mcmc = new_sampler(target, cases[i][1], kSeed, options(cases[i][2]));
    FAILS(SAMPLING_BAD_FORMAT, cases[i][3], sampling_mcmc_load, mcmc, path_of(cases[i][0], "_early.checkpoint"), NULL);
    sampling_mcmc_free(mcmc);
  }
}

TEST(the_settings_of_a_loaded_run_make_a_sampler_that_loads_it_too) {
  for (size_t i = 0; i < COUNT(kRuns); ++i) {
    sampling_mcmc* first = loaded(&kRuns[i], 0, "_early.checkpoint");
    sampling_options* settings = NULL;
    OK(sampling_mcmc_settings, first, &settings);
    sampling_mcmc* second = new_sampler(stored_target(), kRuns[i].method, kSeed, settings);
    OK(sampling_mcmc_load, second, path_of(kRuns[i].name, "_early.checkpoint"), NULL);
    sampling_mcmc_free(first), sampling_mcmc_free(second), sampling_options_free(settings);
  }
}

TEST(settings_that_one_checkpoint_brought_do_not_bind_the_next) {
  sampling_mcmc* mcmc = loaded(&kRuns[6], 0, "_early.checkpoint");
  OK(sampling_mcmc_load, mcmc, path_of("nuts", "_later.checkpoint"), NULL);
  NEAR(scalar(mcmc, 3, "iterations"), kLater, 0);
  sampling_mcmc_free(mcmc);
}

/* Each byte in turn is forged, under a right checksum, in the part of the file that the migration reads. */
TEST(a_forged_old_checkpoint_is_refused_or_harmless) {
  static const size_t runs[] = {5, 7, 9};
  static const uint8_t forgeries[] = {0, '#', '9', 0xff};
  for (size_t i = 0; i < COUNT(runs); ++i) {
    size_t size = 0, refused = 0;
    uint8_t* bytes = (uint8_t*)read_whole(path_of(kRuns[runs[i]].name, "_tuned.checkpoint"), &size);
    for (size_t k = 0; k < 400 * COUNT(forgeries); ++k) {
      uint8_t* byte = &bytes[32 + k / COUNT(forgeries)];
      const uint8_t before = *byte;
      *byte = forgeries[k % COUNT(forgeries)];
      reseal(bytes, size);
      sampling_mcmc* mcmc = stored_sampler(&kRuns[runs[i]], needs_its_option(&kRuns[runs[i]]));
      const sampling_status status = sampling_mcmc_restore(mcmc, size, bytes, NULL, NULL);
      assert_true(status == SAMPLING_OK || status == SAMPLING_BAD_FORMAT);
      refused += status == SAMPLING_BAD_FORMAT;
      sampling_mcmc_free(mcmc);
      *byte = before;
    }
    assert_true(refused > 400);
    free(bytes);
  }
}

RUN_TESTS(CASE(the_settings_of_a_loaded_run_make_a_sampler_that_loads_it_too),
          CASE(settings_that_one_checkpoint_brought_do_not_bind_the_next),
          CASE(a_forged_old_checkpoint_is_refused_or_harmless), CASE(a_warmup_goes_on_as_release_1_0_went_on_with_it),
          CASE(a_tuned_run_keeps_its_draws_and_goes_on_as_release_1_0_did_even_after_it_is_saved_again),
          CASE(a_run_begun_in_release_1_0_finishes_its_warmup_and_finds_the_target),
          CASE(a_loaded_run_reports_the_defaults_of_release_1_0),
          CASE(an_old_checkpoint_is_refused_by_a_sampler_that_contradicts_it_or_lacks_a_list))

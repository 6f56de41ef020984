#include "support/chains.h"

static void refused(const sampling_options* settings, sampling_status status, const char* words) {
  sampling_target* target = new_target(2, standard_normal, NULL);
  sampling_mcmc* mcmc = (sampling_mcmc*)&target; /* must be overwritten */
  FAILS(status, words, sampling_mcmc_new, target, "nuts", 1, settings, &mcmc);
  assert_null(mcmc);
  sampling_target_free(target);
}

TEST(a_bad_option_is_refused_with_its_key_its_value_and_the_mend) {
  static const char* const cases[][2] = {
      {"chians=4", "Unknown option \"chians\" for \"nuts\". Did you mean \"chains\"?"},
      {"Warmup=4", "Did you mean \"warmup\"?"},
      {"stepsize=0.1", "Did you mean \"step_size\"?"},
      {"zzzzzzzz=1", "for \"nuts\". Known: chains, warmup"},
      {"chains=0", "\"chains\" takes an integer from 1 to 1048576, not the integer 0"},
      {"chains=9223372036854775807", "not the integer 9223372036854775807"},
      {"chains=2.0", "not the real number 2"},
      {"chains=four", "not the text \"four\""},
      {"chains=1,2", "not a list of 2 numbers"},
      {"warmup=-1", "\"warmup\" takes an integer from 0"},
      {"thin=0", "\"thin\""},
      {"threads=-1", "\"threads\""},
      {"max_depth=31", "from 1 to 30"},
      {"target_acceptance=1", "above 0 and below 1"},
      {"step_size=0", "above 0"},
      {"step_size=nan", "not the real number NaN"},
      {"step_size=inf", "not the real number inf"},
      {"metric=diag", "Did you mean \"diagonal\"?"},
      {"metric=1", "one of \"auto\", \"diagonal\", \"dense\" and \"low_rank\""},
      {"start=1,nan", "not NaN at index 1"},
      {"start=1,2,3", "Give dim = 2 for all chains, or chains x dim = 8"},
      {"keep=0,0.5", "not 0.5 at index 1"},
      {"keep=2", "must be below 2"},
      {"keep=1,1", "coordinate 1 twice"},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) refused(options(cases[i][0]), SAMPLING_INVALID_OPTION, cases[i][1]);
}

TEST(an_empty_list_is_not_taken_for_the_default) {
  static const char* const keys[] = {"start", "keep", "inverse_metric", "metric_scales"};
  for (size_t i = 0; i < COUNT(keys); ++i) {
    sampling_options* bag = options("");
    sampling_options_set_reals(bag, keys[i], 0, NULL);
    refused(bag, SAMPLING_INVALID_OPTION, keys[i]);
  }
}

TEST(the_first_failed_setter_is_reported_by_the_consumer) {
  sampling_options* bag = options("");
  sampling_options_set_int(bag, NULL, 1);
  sampling_options_set_text(bag, "metric", NULL);
  refused(bag, SAMPLING_INVALID_OPTION, "key of an option is NULL");
  sampling_options_set_text(bag = options(""), "metric", NULL);
  refused(bag, SAMPLING_INVALID_OPTION, "option \"metric\" is NULL");
  sampling_options_set_reals(bag = options(""), "start", 2, NULL);
  refused(bag, SAMPLING_INVALID_OPTION, "option \"start\" is NULL");
  const double one = 1;
  sampling_options_set_reals(bag = options(""), "start", SIZE_MAX, &one);
  refused(bag, SAMPLING_LIMIT_EXCEEDED, "option \"start\" has length");
}

TEST(values_are_copied_replaced_and_converted) {
  sampling_options* bag = options("chains=many step_size=1 warmup=0");
  int64_t keep[] = {1, 0};
  sampling_options_set_int(bag, "chains", 3);
  sampling_options_set_ints(bag, "keep", 2, keep);
  keep[0] = 99;
  sampling_draws* draws = sample(new_target(2, standard_normal, NULL), 1, bag, 1);
  assert_int_equal(sampling_draws_chains(draws), 3);
  assert_string_equal(sampling_draws_name(draws, 0), "x[1]");
  NEAR(statistic_mean(draws, "step_size"), 1, 0);
  sampling_draws_free(draws);
}

TEST(a_long_or_unprintable_key_still_gives_one_short_line) {
  char key[5000] = "a\nb";
  memset(key + 3, 'c', sizeof key - 4);
  sampling_options* bag = options("");
  sampling_options_set_int(bag, key, 1);
  refused(bag, SAMPLING_INVALID_OPTION, "\"a?bccc");
  refused(bag, SAMPLING_INVALID_OPTION, "ccc...\" for");
}

RUN_TESTS(CASE(a_bad_option_is_refused_with_its_key_its_value_and_the_mend),
          CASE(an_empty_list_is_not_taken_for_the_default), CASE(the_first_failed_setter_is_reported_by_the_consumer),
          CASE(values_are_copied_replaced_and_converted), CASE(a_long_or_unprintable_key_still_gives_one_short_line))

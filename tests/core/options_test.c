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
      {"chains=2.5", "not the real number 2.5"},
      {"chains=1e17", "not the real number 1e+17"},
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
  sampling_options* bag = options("chains=many step_size=1 warmup=0.0");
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

/* What the option comes to, as text. */
static const char* resolved(const char* method, const char* key, const char* text) {
  static char out[128];
  sampling_options* bag = options("");
  sampling_options_set_text(bag, key, text);
  sampling_mcmc* mcmc = new_sampler(new_target(2, standard_normal, NULL), method, 1, bag);
  OK(sampling_mcmc_settings, mcmc, &bag);
  OK(sampling_options_get_text, bag, key, sizeof out, out, NULL);
  sampling_options_free(bag), sampling_mcmc_free(mcmc);
  return out;
}

TEST(text_serves_for_any_type_as_a_configuration_file_has_it) {
  static const char* const cases[][4] = {
      {"nuts", "chains", "3", "3"},
      {"nuts", "chains", " +3\r\n", "3"},
      {"nuts", "warmup", "1e3", "1000"},
      {"nuts", "warmup", "20.0", "20"},
      {"nuts", "step_size", ".1", "0.1"},
      {"nuts", "step_size", "2.5E-300", "2.5e-300"},
      {"nuts", "metric", "\tdense\r", "dense"},
      {"nuts", "start", "0.5,-2", "0.5, -2"},
      {"nuts", "start", "[ 0.5 , -2 ]", "0.5, -2"},
      {"nuts", "inverse_metric", "1 0\n0 4\n", "1, 0, 0, 4"},
      {"nuts", "keep", "1, 0.0", "1, 0"},
      {"nuts", "keep", "1", "1"},
      {"slice", "adapt", "False", "0"},
      {"slice", "adapt", "yes", "1"},
      {"gibbs", "block0.max_steps", "7", "7"},
  };
  for (size_t i = 0; i < COUNT(cases); ++i)
    assert_string_equal(resolved(cases[i][0], cases[i][1], cases[i][2]), cases[i][3]);
}

TEST(text_that_is_not_of_the_type_is_refused_whole) {
  static const char* const cases[][3] = {
      {"chains", "", "not the text \"\""},
      {"chains", "4 chains", "not the text \"4 chains\""},
      {"chains", "1,000", "not the text \"1,000\""},
      {"chains", "4\xc2\xa0", "not the text \"4<no-break space>\""},
      {"\xef\xbb\xbfthin", "4", "Unknown option \"<byte order mark>thin\""},
      {"chains", "0x10", "not the text"},
      {"chains", "true", "not the text \"true\""},
      {"chains", "+-3", "not the text"},
      {"chains", "2.5", "not the real number 2.5"},
      {"chains", "0", "not the integer 0"},
      {"step_size", "0,5", "not the text \"0,5\""},
      {"step_size", "1e999", "not the text"},
      {"step_size", "nan", "not the real number NaN"},
      {"start", "1,,2", "not the text"},
      {"start", "1,2,", "not the text"},
      {"start", "[1,2", "not the text"},
      {"keep", "0, 0.5", "not 0.5 at index 1"},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_options* bag = options("");
    sampling_options_set_text(bag, cases[i][0], cases[i][1]);
    refused(bag, SAMPLING_INVALID_OPTION, cases[i][2]);
  }
}

TEST(a_bag_lists_its_keys_and_gives_back_its_values) {
  sampling_options* bag = options("b=0.1 a=9007199254740993 d=dense c=1.5,2");
  static const char* const entries[][3] = {
      {"a", "integer", "9007199254740993"}, {"b", "real", "0.1"}, {"c", "reals", "1.5, 2"}, {"d", "text", "dense"}};
  char text[32];
  double values[2];
  size_t size = 0;
  assert_int_equal(sampling_options_keys(bag), COUNT(entries));
  for (size_t i = 0; i < COUNT(entries); ++i) {
    assert_string_equal(sampling_options_key(bag, i), entries[i][0]);
    assert_string_equal(sampling_options_type(bag, entries[i][0]), entries[i][1]);
    OK(sampling_options_get_text, bag, entries[i][0], sizeof text, text, &size);
    assert_string_equal(text, entries[i][2]);
    assert_int_equal(size, strlen(text) + 1);
  }
  assert_null(sampling_options_key(bag, COUNT(entries)));
  assert_null(sampling_options_type(bag, "e"));
  OK(sampling_options_get_reals, bag, "c", 0, NULL, &size);
  assert_int_equal(size, 2);
  OK(sampling_options_get_reals, bag, "c", 2, values, NULL);
  assert_true(values[0] == 1.5 && values[1] == 2);
  FAILS(SAMPLING_INVALID_ARGUMENT, "has 6 bytes", sampling_options_get_text, bag, "d", 5, text, NULL);
  FAILS(SAMPLING_INVALID_ARGUMENT, "is text", sampling_options_get_reals, bag, "d", 2, values, NULL);
  FAILS(SAMPLING_INVALID_ARGUMENT, "no key \"e\"", sampling_options_get_reals, bag, "e", 2, values, NULL);
}

TEST(a_long_or_unprintable_key_still_gives_one_short_line) {
  char key[5000] = "a\nb";
  memset(key + 3, 'c', sizeof key - 4);
  sampling_options* bag = options("");
  sampling_options_set_int(bag, key, 1);
  refused(bag, SAMPLING_INVALID_OPTION, "\"a?bccc");
  refused(bag, SAMPLING_INVALID_OPTION, "ccc...\" for");
}

RUN_TESTS(CASE(text_serves_for_any_type_as_a_configuration_file_has_it),
          CASE(text_that_is_not_of_the_type_is_refused_whole), CASE(a_bag_lists_its_keys_and_gives_back_its_values),
          CASE(a_bad_option_is_refused_with_its_key_its_value_and_the_mend),
          CASE(an_empty_list_is_not_taken_for_the_default), CASE(the_first_failed_setter_is_reported_by_the_consumer),
          CASE(values_are_copied_replaced_and_converted), CASE(a_long_or_unprintable_key_still_gives_one_short_line))

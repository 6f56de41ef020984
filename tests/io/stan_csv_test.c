/* Names and layout. tests/io/stan_readers.py loads the files with the real readers. */
#include <stdio.h>

#include "support/chains.h"
#include "support/files.h"

/* One draw whose values are the coordinates' numbers, from names separated by semicolons. */
static sampling_draws* named(const char* list) {
  static const double values[] = {0, 1, 2, 3, 4, 5, 6, 7};
  char* copy = strdup(list);
  const char* names[COUNT(values)];
  size_t dim = 0;
  for (char* name = strtok(copy, ";"); name; name = strtok(NULL, ";")) names[dim++] = name;
  sampling_draws* draws = NULL;
  OK(sampling_draws_from_named_array, 1, 1, dim, values, names, &draws);
  free(copy);
  return draws;
}

static void check_file_holds(const char* path, const char* words) {
  char* text = read_whole(path, NULL);
  if (!strstr(text, words)) fail_msg("%s lacks \"%s\":\n%s", path, words, text);
  free(text);
}

TEST(arrays_are_gathered_and_count_from_1_with_the_first_index_fastest) {
  static const char* const cases[][2] = {
      {"x[0];x[1]", "lp__,x.1,x.2\nnan,0,1\n"},
      {"b[2];mu;b[1]", "lp__,b.1,b.2,mu\nnan,2,0,1\n"},
      {"S[0,0];S[0,1];S[0,2];S[1,0];S[1,1];S[1, 2]", "S.1.1,S.2.1,S.1.2,S.2.2,S.1.3,S.2.3\nnan,0,3,1,4,2,5\n"},
      {"S[0][1];S[0][0];a_1.1.1;a_1.2.1", "S.1.1,S.1.2,a_1.1.1,a_1.2.1\nnan,1,0,2,3\n"},
  };
  enter_scratch_folder();
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_draws* draws = named(cases[i][0]);
    OK(sampling_draws_write_stan_csv, draws, "out");
    check_file_holds("out_1.csv", cases[i][1]);
    sampling_draws_free(draws);
  }
}

TEST(what_the_format_cannot_hold_is_refused_and_nothing_is_written) {
  static const char* const cases[][2] = {
      {"a,b", "letters, digits"},
      {"log sigma", "letters, digits"},
      {"sigma.sq", "letters, digits"},
      {"b[-1]", "letters, digits"},
      {"b[0", "letters, digits"},
      {"b[]", "letters, digits"},
      {"b[99999999999]", "letters, digits"},
      {"2x", "begin with a letter"},
      {"\xce\xbc", "begin with a letter"},
      {"lp__", "two final underscores"},
      {"b;b[0]", "another number of indices"},
      {"b[1];b.1", "the same element"},
      {"b[0];b[2]", "b[1] is not among"},
      {"b[4000000000]", "b[1] is not among"},
      {"S[0,0];S[1,0];S[0,1]", "S[1,1] is not among"},
  };
  enter_scratch_folder();
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_draws* draws = named(cases[i][0]);
    FAILS(SAMPLING_INVALID_ARGUMENT, cases[i][1], sampling_draws_write_stan_csv, draws, "out");
    sampling_draws_free(draws);
  }
  sampling_draws* draws = named("x");
  sampling_draws* other = NULL;
  FAILS(SAMPLING_IO_FAILURE, "absent/out_1.csv", sampling_draws_write_stan_csv, draws, "absent/out");
  OK(sampling_draws_with_log_weights, draws, 1, &(double){0}, &other);
  FAILS(SAMPLING_INVALID_ARGUMENT, "weighted", sampling_draws_write_stan_csv, other, "out");
  sampling_draws_free(other);
  OK(sampling_draws_from_array, 1, 0, 1, NULL, &other);
  FAILS(SAMPLING_INVALID_ARGUMENT, "no draws", sampling_draws_write_stan_csv, other, "out");
  assert_int_equal(files_here(), 0);
  sampling_draws_free(other);
  sampling_draws_free(draws);
}

TEST(numbers_keep_every_bit_and_files_are_numbered_by_chain) {
  const double values[] = {0.1, -NAN, INFINITY, -INFINITY, 5e-324, 1.0 / 3};
  sampling_draws* draws = NULL;
  enter_scratch_folder();
  OK(sampling_draws_from_array, 1, 1, COUNT(values), values, &draws);
  OK(sampling_draws_write_stan_csv, draws, "out");
  check_file_holds("out_1.csv", "\nnan,0.1,nan,inf,-inf,5e-324,0.3333333333333333\n");
  sampling_draws_free(draws);

  draws = sample(new_target(2, correlated_pair, NULL), 1,
                 options("chains=2 first_chain=6 thin=3 step_size=0.25 inverse_metric=4,9"), 5);
  OK(sampling_draws_write_stan_csv, draws, "out");
  check_file_holds("out_7.csv", "# num_samples = 15\n# num_warmup = 400\n# save_warmup = 0\n# thin = 3\n");
  check_file_holds("out_7.csv", "\n# This is chain 6 in libsampling's messages");
  check_file_holds("out_8.csv", "# Step size = 0.25\n# Diagonal elements of inverse mass matrix:\n# 4, 9\n");
  sampling_draws_free(draws);
}

TEST(any_prefix_makes_json_in_utf_8) {
  static const char* const cases[][2] = {
      {"caf\xe9", "\"caf\\udce9_1.csv\""},
      {"caf\xc3\xa9\xe2\x82\xac\xf0\x9f\x8e\xb2", "\"caf\xc3\xa9\xe2\x82\xac\xf0\x9f\x8e\xb2_1.csv\""},
      {"\xc0\xaf\xe2\x82", "\"\\udcc0\\udcaf\\udce2\\udc82_1.csv\""}, /* overlong, and cut short */
      {"\xed\xa0\x80", "\"\\udced\\udca0\\udc80_1.csv\""},            /* a surrogate */
      {"\xf4\x90\x80\x80", "\"\\udcf4\\udc90\\udc80\\udc80_1.csv\""},
      {"a\"b\\c", "\"a\\\"b\\\\c_1.csv\""},
  };
  enter_scratch_folder();
  sampling_draws* draws = named("x");
  for (size_t i = 0; i < COUNT(cases); ++i) {
    char path[64];
    snprintf(path, sizeof path, "%s_1_config.json", cases[i][0]);
    OK(sampling_draws_write_stan_csv, draws, cases[i][0]);
    check_file_holds(path, cases[i][1]);
  }
  sampling_draws_free(draws);
}

TEST(kept_coordinates_are_not_renumbered) {
  sampling_draws* draws = sample(new_target(2, standard_normal, NULL), 1, options("keep=1"), 1);
  FAILS(SAMPLING_INVALID_ARGUMENT, "x[0] is not among", sampling_draws_write_stan_csv, draws, "kept");
  sampling_draws_free(draws);
}

/* The first coordinate is dropped, and the draws are stored on the way. */
TEST(an_array_keeps_its_numbering_when_a_coordinate_is_dropped) {
  static const char* const cases[][5] = {{"b[0]", "b[1]", "b[2]", "b[0] is not among"},
                                         {"S[1,0]", "S[1,1]", "mu", "S[0,0] is not among"},
                                         {"mu", "x[1]", "x[2]", "", "x.1,x.2\n"},
                                         {"b[10]", "b[1]", "b[2]", "", "b.1,b.2\n"}};
  enter_scratch_folder();
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_target* target = new_target(3, standard_normal, NULL);
    for (size_t k = 0; k < 3; ++k) OK(sampling_target_set_name, target, k, cases[i][k]);
    sampling_draws *taken = sample(target, 1, options("keep=1,2"), 1), *draws = NULL;
    sampling_bytes* bytes = NULL;
    OK(sampling_draws_serialize, taken, &bytes);
    OK(sampling_draws_deserialize, sampling_bytes_size(bytes), sampling_bytes_data(bytes), &draws);
    FAILS(cases[i][4] ? SAMPLING_OK : SAMPLING_INVALID_ARGUMENT, cases[i][3], sampling_draws_write_stan_csv, draws,
          "kept");
    if (cases[i][4]) check_file_holds("kept_1.csv", cases[i][4]);
    sampling_bytes_free(bytes), sampling_draws_free(taken), sampling_draws_free(draws);
  }
}

RUN_TESTS(CASE(any_prefix_makes_json_in_utf_8), CASE(kept_coordinates_are_not_renumbered),
          CASE(arrays_are_gathered_and_count_from_1_with_the_first_index_fastest),
          CASE(what_the_format_cannot_hold_is_refused_and_nothing_is_written),
          CASE(numbers_keep_every_bit_and_files_are_numbered_by_chain),
          CASE(an_array_keeps_its_numbering_when_a_coordinate_is_dropped))

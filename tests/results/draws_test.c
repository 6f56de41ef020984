#include "support/chains.h"

TEST(an_array_is_copied_with_its_shape_and_default_names) {
  double values[12];
  for (size_t i = 0; i < COUNT(values); ++i) values[i] = (double)i;
  sampling_draws* draws = NULL;
  OK(sampling_draws_from_array, 2, 3, 2, values, &draws);
  values[11] = -1;
  assert_int_equal(sampling_draws_chains(draws), 2);
  assert_int_equal(sampling_draws_count(draws), 3);
  assert_int_equal(sampling_draws_dim(draws), 2);
  NEAR(sampling_draws_values(draws)[11], 11, 0);
  assert_string_equal(sampling_draws_name(draws, 1), "x[1]");
  assert_null(sampling_draws_name(draws, 2));
  assert_int_equal(sampling_draws_statistics(draws), 0);
  assert_null(sampling_draws_statistic(draws, "energy"));
  assert_null(sampling_draws_statistic(draws, NULL));
  sampling_summary* summary = summary_of(draws, NULL);
  NEAR(cell(summary, 0, "mean"), 5, 0);
  NEAR(cell(summary, 1, "mean"), 6, 0);
  sampling_summary_free(summary);
}

TEST(a_bad_shape_or_name_is_refused) {
  const double values[2] = {0};
  const char* const twice[] = {"a", "a"};
  const char* const missing[] = {"a", NULL};
  const sampling_status invalid = SAMPLING_INVALID_ARGUMENT;
  sampling_draws* draws = NULL;
  FAILS(invalid, "chains is 0", sampling_draws_from_array, 0, 1, 1, values, &draws);
  FAILS(invalid, "dim is 0", sampling_draws_from_array, 1, 1, 0, values, &draws);
  FAILS(invalid, "values is NULL", sampling_draws_from_array, 1, 1, 1, NULL, &draws);
  FAILS(SAMPLING_LIMIT_EXCEEDED, "chains x count x dim", sampling_draws_from_array, 2, SIZE_MAX / 2 + 1, 1, values,
        &draws);
  FAILS(SAMPLING_LIMIT_EXCEEDED, "dim is", sampling_draws_from_array, 1, 0, SIZE_MAX, values, &draws);
  FAILS(invalid, "both named \"a\"", sampling_draws_from_named_array, 1, 1, 2, values, twice, &draws);
  FAILS(invalid, "names[1] is NULL", sampling_draws_from_named_array, 1, 1, 2, values, missing, &draws);
  FAILS(invalid, "names is NULL", sampling_draws_from_named_array, 1, 1, 2, values, NULL, &draws);
}

RUN_TESTS(CASE(an_array_is_copied_with_its_shape_and_default_names), CASE(a_bad_shape_or_name_is_refused))

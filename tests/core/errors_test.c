#include "support/chains.h"

TEST(the_version_is_that_of_the_headers) {
  assert_string_equal(sampling_version(), "1.0.0");
  assert_int_equal(SAMPLING_VERSION_MAJOR, 1);
}

TEST(statuses_have_their_fixed_numbers) {
  const sampling_status in_order[] = {SAMPLING_OK,
                                      SAMPLING_INVALID_ARGUMENT,
                                      SAMPLING_INVALID_OPTION,
                                      SAMPLING_INVALID_STATE,
                                      SAMPLING_OUT_OF_MEMORY,
                                      SAMPLING_LIMIT_EXCEEDED,
                                      SAMPLING_ABORTED,
                                      SAMPLING_BAD_START,
                                      SAMPLING_BAD_DENSITY,
                                      SAMPLING_BAD_DESIGN,
                                      SAMPLING_NUMERICAL_FAILURE,
                                      SAMPLING_IO_FAILURE,
                                      SAMPLING_BAD_FORMAT,
                                      SAMPLING_INTERNAL};
  for (size_t i = 0; i < COUNT(in_order); ++i) assert_int_equal(in_order[i], i);
}

TEST(the_error_pointer_is_optional_and_cleared_on_success) {
  sampling_target* target = NULL;
  assert_int_equal(sampling_target_new(0, NULL, &target, NULL), SAMPLING_INVALID_ARGUMENT);
  sampling_error* error = (sampling_error*)&target;
  assert_int_equal(sampling_target_new(1, NULL, &target, &error), SAMPLING_OK);
  assert_null(error);
  sampling_target_free(target);
}

TEST(functions_without_a_status_accept_a_null_handle) {
  assert_int_equal(sampling_error_status(NULL), 0);
  assert_null(sampling_error_message(NULL));
  assert_int_equal(sampling_summary_rows(NULL) + sampling_summary_columns(NULL) + sampling_summary_warnings(NULL), 0);
  assert_null(sampling_summary_row_name(NULL, 0));
  assert_null(sampling_summary_column_name(NULL, 0));
  assert_null(sampling_summary_column(NULL, "mean"));
  assert_null(sampling_summary_warning(NULL, 0));
  assert_null(sampling_summary_text(NULL));
  assert_int_equal(sampling_draws_chains(NULL) + sampling_draws_count(NULL) + sampling_draws_dim(NULL), 0);
  assert_int_equal(sampling_draws_statistics(NULL), 0);
  assert_null(sampling_draws_values(NULL));
  assert_null(sampling_draws_name(NULL, 0));
  assert_null(sampling_draws_statistic(NULL, "energy"));
  assert_null(sampling_draws_statistic_name(NULL, 0));
  assert_int_equal(sampling_rng_bits(NULL), 0);
  assert_true(isnan(sampling_rng_uniform(NULL)) && isnan(sampling_rng_normal(NULL)));
  sampling_options_set_int(NULL, "a", 1);
  sampling_options_set_real(NULL, "a", 1);
  sampling_options_set_text(NULL, "a", "b");
  sampling_options_set_ints(NULL, "a", 0, NULL);
  sampling_options_set_reals(NULL, "a", 0, NULL);
  sampling_options_set_progress(NULL, NULL, NULL);
  sampling_target_set_density(NULL, NULL);
  sampling_target_set_log_density(NULL, NULL);
  sampling_target_set_log_density_batch(NULL, NULL);
  sampling_target_set_gradient(NULL, NULL);
  sampling_error_free(NULL);
  sampling_options_free(NULL);
  sampling_summary_free(NULL);
  sampling_draws_free(NULL);
  sampling_rng_free(NULL);
  sampling_target_free(NULL);
  sampling_mcmc_free(NULL);
}

TEST(a_null_argument_is_named) {
  const sampling_status invalid = SAMPLING_INVALID_ARGUMENT;
  sampling_mcmc* mcmc = NULL;
  sampling_draws* draws = NULL;
  sampling_summary* summary = NULL;
  sampling_rng* rng = NULL;
  double value = 0;
  FAILS(invalid, "out is NULL", sampling_options_new, NULL);
  FAILS(invalid, "out is NULL", sampling_rng_new, 1, 1, NULL);
  FAILS(invalid, "rng is NULL", sampling_rng_copy, NULL, &rng);
  FAILS(invalid, "rng is NULL", sampling_rng_fill_normal, NULL, 1, &value);
  FAILS(invalid, "target is NULL", sampling_target_set_bounds, NULL, 0, 0, 1);
  FAILS(invalid, "target is NULL", sampling_target_set_name, NULL, 0, "a");
  FAILS(invalid, "target is NULL", sampling_target_check_gradient, NULL, 1, &value, NULL, &summary);
  FAILS(invalid, "target is NULL", sampling_mcmc_new, NULL, "nuts", 1, NULL, &mcmc);
  FAILS(invalid, "mcmc is NULL", sampling_mcmc_run, NULL, 1);
  FAILS(invalid, "mcmc is NULL", sampling_mcmc_take, NULL, &draws);
  FAILS(invalid, "mcmc is NULL", sampling_mcmc_get, NULL, 0, "step_size", 1, &value, NULL);
  FAILS(invalid, "draws is NULL", sampling_draws_summarize, NULL, NULL, &summary);
  FAILS(invalid, "draws is NULL", sampling_draws_autocorrelation, NULL, 0, 0, 1, &value);
  FAILS(invalid, "summary is NULL", sampling_summary_get, NULL, 0, "mean", &value);
}

RUN_TESTS(CASE(the_version_is_that_of_the_headers), CASE(statuses_have_their_fixed_numbers),
          CASE(the_error_pointer_is_optional_and_cleared_on_success),
          CASE(functions_without_a_status_accept_a_null_handle), CASE(a_null_argument_is_named))

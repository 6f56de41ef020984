#include "support/chains.h"

/* Five draws of two coordinates: 1 to 5, and 1e9 + (1 to 5) / 1000. */
static sampling_draws* five_draws(void) {
  const char* const names[] = {"\xce\xb8", "offset"};
  double values[10];
  for (size_t i = 0; i < 5; ++i) {
    values[2 * i] = (double)(i + 1);
    values[2 * i + 1] = 1e9 + (double)(i + 1) / 1000;
  }
  sampling_draws* draws = NULL;
  OK(sampling_draws_from_named_array, 1, 5, 2, values, names, &draws);
  return draws;
}

TEST(rows_and_columns_are_found_by_name_and_index) {
  static const char* const columns[] = {"mean",      "sd",      "q05",      "q50",      "q95",
                                        "mcse_mean", "mcse_sd", "ess_bulk", "ess_tail", "rhat"};
  sampling_summary* summary = summary_of(five_draws(), NULL);
  assert_int_equal(sampling_summary_rows(summary), 2);
  assert_int_equal(sampling_summary_columns(summary), COUNT(columns));
  for (size_t i = 0; i < COUNT(columns); ++i) {
    assert_string_equal(sampling_summary_column_name(summary, i), columns[i]);
    NEAR(sampling_summary_column(summary, columns[i])[1], cell(summary, 1, columns[i]), 0);
  }
  assert_string_equal(sampling_summary_row_name(summary, 1), "offset");
  assert_null(sampling_summary_row_name(summary, 2));
  assert_null(sampling_summary_column_name(summary, COUNT(columns)));
  assert_null(sampling_summary_column(summary, "median"));
  assert_null(sampling_summary_warning(summary, sampling_summary_warnings(summary)));
  double value = 0;
  FAILS(SAMPLING_INVALID_ARGUMENT, "Did you mean \"rhat\"?", sampling_summary_get, summary, 0, "r_hat", &value);
  FAILS(SAMPLING_INVALID_ARGUMENT, "row is 2", sampling_summary_get, summary, 2, "mean", &value);
  FAILS(SAMPLING_INVALID_ARGUMENT, "column is NULL", sampling_summary_get, summary, 0, NULL, &value);
  sampling_summary_free(summary);
}

TEST(the_text_is_aligned_resolves_the_spread_and_ends_with_the_warnings) {
  sampling_summary* summary = summary_of(five_draws(), NULL);
  const char* text = sampling_summary_text(summary);
  assert_non_null(strstr(text, "                    mean       sd  "));
  assert_non_null(strstr(text, "\n\xce\xb8                   3.00     1.58  "));
  assert_non_null(strstr(text, "\noffset  1000000000.00300  0.00158  "));
  assert_non_null(strstr(strstr(text, "\n\nWarning: "), sampling_summary_warning(summary, 0)));
  assert_int_equal(text[strlen(text) - 1], '\n');
  sampling_summary_free(summary);
}

TEST(quantiles_can_be_chosen) {
  sampling_summary* summary = summary_of(five_draws(), options("quantiles=0,0.025,0.29,1 extended=1"));
  NEAR(cell(summary, 0, "q00"), 1, 0);
  NEAR(cell(summary, 0, "q02.5"), 1.1, 1e-15);
  NEAR(cell(summary, 0, "q29"), 2.16, 1e-15);
  NEAR(cell(summary, 0, "q100"), 5, 0);
  assert_non_null(sampling_summary_column(summary, "mcse_q02.5"));
  assert_null(sampling_summary_column(summary, "q50"));
  sampling_summary_free(summary);
  sampling_draws* draws = five_draws();
  FAILS(SAMPLING_INVALID_OPTION, "0.5 twice", sampling_draws_summarize, draws, options("quantiles=0.5,0.5"), &summary);
  FAILS(SAMPLING_INVALID_OPTION, "from 0 to 1", sampling_draws_summarize, draws, options("quantiles=95"), &summary);
  sampling_draws_free(draws);
}

RUN_TESTS(CASE(rows_and_columns_are_found_by_name_and_index),
          CASE(the_text_is_aligned_resolves_the_spread_and_ends_with_the_warnings), CASE(quantiles_can_be_chosen))

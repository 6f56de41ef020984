/* The summary against R's posterior package. */
#include "support/chains.h"
#include "support/csv.h"

static sampling_summary* summary_of_case(const char* name, double factor) {
  csv* chains = csv_read("%s/diagnostics/chains/%s.csv", DATA_DIR, name);
  double* values = doubles(chains->rows * chains->columns);
  for (size_t chain = 0; chain < chains->columns; ++chain) {
    for (size_t draw = 0; draw < chains->rows; ++draw) {
      values[chain * chains->rows + draw] = factor * csv_at(chains, draw, chain);
    }
  }
  sampling_draws* draws = NULL;
  OK(sampling_draws_from_array, chains->columns, chains->rows, 1, values, &draws);
  free(values);
  csv_free(chains);
  return summary_of(draws, options("extended=1"));
}

static int starts_with(const char* text, const char* start) { return strncmp(text, start, strlen(start)) == 0; }

static void check_cell(const char* name, const char* column, double actual, double expected) {
  const int location = strcmp(column, "mean") == 0 || column[0] == 'q';
  double tolerance = 1e-9 * fabs(expected);
  if (strcmp(name, "large_offset") == 0) tolerance = location ? 1e-5 : 1e-4 * fabs(expected);
  /* R gives half the number of draws here, whatever they are. */
  if (strcmp(name, "very_short") == 0 && (starts_with(column, "ess") || starts_with(column, "mcse"))) expected = NAN;
  check_near(actual, expected, tolerance, column, name, 0);
}

TEST(every_cell_equals_that_of_r) {
  csv* expected = csv_read("%s/diagnostics/expected.csv", DATA_DIR);
  assert_int_equal(expected->rows, 16);
  for (size_t row = 0; row < expected->rows; ++row) {
    const char* name = csv_text(expected, row, "case");
    sampling_summary* summary = summary_of_case(name, 1);
    for (size_t column = csv_find(expected, "rhat"); column < expected->columns; ++column) {
      const double actual = cell(summary, 0, expected->cells[column]);
      check_cell(name, expected->cells[column], actual, csv_at(expected, row, column));
      if (isnan(actual)) WARNS(summary, "undefined");
    }
    sampling_summary_free(summary);
  }
  csv_free(expected);
}

TEST(each_fault_gets_its_warning) {
  static const char* const cases[][2] = {
      {"ar1_positive", "low_ess"},      {"ar1_negative", "capped_ess"},  {"one_shifted", "high_rhat"},
      {"one_scaled", "high_rhat"},      {"one_stuck", "stuck_chains"},   {"constant", "constant_draws"},
      {"has_inf", "non_finite_draws"},  {"has_nan", "non_finite_draws"}, {"binary", "undefined_diagnostics"},
      {"very_short", "too_few_values"},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_summary* summary = summary_of_case(cases[i][0], 1);
    HAS_WARNING(summary, cases[i][1]);
    if (strcmp(cases[i][0], "one_shifted") == 0) WARNS(summary, "above 1.01 for x[0] (the highest is 1.328)");
    sampling_summary_free(summary);
  }
}

TEST(cauchy_chains_mix_well_but_have_no_mean) {
  sampling_summary* summary = summary_of_case("cauchy", 1);
  HAS_WARNING(summary, "heavy_tails");
  assert_int_equal(sampling_summary_warnings(summary), 1);
  sampling_summary_free(summary);
}

TEST(good_chains_get_no_warning) {
  static const char* const cases[] = {"iid_normal", "ties", "large_offset", "single_chain"};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_summary* summary = summary_of_case(cases[i], 1);
    NO_WARNINGS(summary);
    sampling_summary_free(summary);
  }
}

/* R calls a range below 2.2e-16 constant, and its fourth powers overflow. */
TEST(the_unit_of_measurement_changes_nothing) {
  sampling_summary* plain = summary_of_case("odd_length", 1);
  for (int exponent = -1000; exponent <= 1000; exponent += 500) {
    sampling_summary* scaled = summary_of_case("odd_length", ldexp(1, exponent));
    for (size_t index = 0; index < sampling_summary_columns(plain); ++index) {
      const char* column = sampling_summary_column_name(plain, index);
      const int unitless = starts_with(column, "ess") || starts_with(column, "rhat");
      CLOSE(cell(scaled, 0, column), ldexp(cell(plain, 0, column), unitless ? 0 : exponent), 1e-12);
    }
    sampling_summary_free(scaled);
  }
  sampling_summary_free(plain);
}

RUN_TESTS(CASE(every_cell_equals_that_of_r), CASE(each_fault_gets_its_warning),
          CASE(cauchy_chains_mix_well_but_have_no_mean), CASE(good_chains_get_no_warning),
          CASE(the_unit_of_measurement_changes_nothing))

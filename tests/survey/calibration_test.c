#include "support/survey.h"

static const double kTens[] = {10, 10, 10, 10};

static sampling_controls* new_controls(size_t n) {
  sampling_controls* controls = NULL;
  OK(sampling_controls_new, n, &controls);
  return controls;
}

/* Frees the controls. */
static void check_weights(size_t n, const double* weights, const char* method, sampling_controls* controls,
                          const char* settings, const double* expected) {
  sampling_design* design = new_design(n, weights, NULL, NULL, NULL);
  OK(sampling_design_calibrate, design, method, controls, options(settings));
  sampling_controls_free(controls);
  for (size_t row = 0; row < n; ++row)
    NEAR(sampling_design_weights(design)[row], expected[row], expected[row] == 0 ? 0 : 1e-9);
  sampling_design_free(design);
}

TEST(raking_keeps_the_design_weights) {
  sampling_controls* controls = new_controls(6);
  add_margin(controls, 6, (const int64_t[]){1, 1, 1, 2, 2, 2}, 2, (const double[]){100, 100});
  add_margin(controls, 6, (const int64_t[]){1, 1, 2, 1, 2, 2}, 2, (const double[]){100, 100});
  check_weights(
      6, (const double[]){10, 30, 20, 20, 10, 10}, "rake", controls, "",
      (const double[]){14.6446609407, 43.9339828220, 41.4213562373, 41.4213562373, 29.2893218813, 29.2893218813});
}

/* Forty people whose x has mean `offset`. */
static sampling_controls* centred_at(double offset) {
  sampling_controls* controls = new_controls(4);
  OK(sampling_controls_add_total, controls, 4, (const double[]){offset - 2, offset - 1, offset + 1, offset + 4},
     40 * offset);
  OK(sampling_controls_add_total, controls, 4, offset > 0 ? (const double[]){1, 1, 1, 1} : NULL, 40);
  return controls;
}

TEST(a_target_of_zero_or_near_a_billion_is_met) {
  static const double expected[] = {12.380952381, 11.428571429, 9.523809524, 6.666666667};
  check_weights(4, kTens, "linear", centred_at(0), "", expected);
  check_weights(4, kTens, "linear", centred_at(1e9), "", expected);
}

/* With the last factor held at 0.7, the others are 1 + a + b x with 3 a - 2 b = 0.3 and -2 a + 6 b = -0.8. */
TEST(a_bound_holds_its_rows_and_the_rest_make_up_for_them) {
  const double a = 0.2 / 14;
  const double b = -1.8 / 14;
  check_weights(4, kTens, "linear", centred_at(0), "low=0.7",
                (const double[]){10 * (1 + a - 2 * b), 10 * (1 + a - b), 10 * (1 + a + b), 7});
}

TEST(empty_categories_and_weights_of_another_scale_are_no_trouble) {
  static const char* const methods[] = {"poststratify", "rake", "linear"};
  static const double scales[] = {1, 1e-9, 1e9};
  for (size_t i = 0; i < 9; ++i) {
    const double w = scales[i / 3];
    sampling_controls* controls = new_controls(5);
    add_margin(controls, 5, (const int64_t[]){1, 1, 3, 3, 4}, 4, (const double[]){40, 0, 5, 0});
    check_weights(5, (const double[]){w, 3 * w, 0, w, w}, methods[i % 3], controls, "",
                  (const double[]){10, 30, 0, 5, 0});
  }
}

enum { kRows = 3000 };

static struct {
  double weights[kRows], x[kRows], y[kRows];
  int64_t cells[kRows], regions[kRows], psus[kRows];
} people;

static sampling_design* fill_people(int64_t cells) {
  sampling_rng* rng = new_rng(1);
  for (int64_t row = 0; row < kRows; ++row) {
    people.weights[row] = 5 + 10 * sampling_rng_uniform(rng);
    people.cells[row] = 1 + row % cells;
    people.regions[row] = 1 + (int64_t)(sampling_rng_bits(rng) % 4);
    people.psus[row] = row / 10;
    people.x[row] = sampling_rng_normal(rng);
    people.y[row] = 2 * people.x[row] + (double)people.regions[row] + sampling_rng_normal(rng);
  }
  sampling_rng_free(rng);
  return new_design(kRows, people.weights, NULL, people.psus, NULL);
}

/* The controls come from weights that lie just inside the bounds, so a solution exists. */
TEST(many_margins_under_tight_bounds_are_met_and_then_have_no_error) {
  enum { kCells = 500 };
  static const char* const methods[] = {"rake", "linear"};
  for (size_t m = 0; m < COUNT(methods); ++m) {
    sampling_design* design = fill_people(kCells);
    double cells[kCells] = {0};
    double regions[4] = {0};
    double total = 0;
    for (size_t row = 0; row < kRows; ++row) {
      const double weight = people.weights[row] * (people.y[row] > 3 ? 1.99 : 0.51);
      cells[people.cells[row] - 1] += weight;
      regions[people.regions[row] - 1] += weight;
      total += weight * people.x[row];
    }
    sampling_controls* controls = new_controls(kRows);
    add_margin(controls, kRows, people.regions, 4, regions);
    add_margin(controls, kRows, people.cells, kCells, cells);
    for (int twice = 0; twice < 2; ++twice) OK(sampling_controls_add_total, controls, kRows, people.x, total);
    OK(sampling_design_calibrate, design, methods[m], controls, options("low=0.5 high=2"));
    for (size_t row = 0; row < kRows; ++row) {
      BETWEEN(sampling_design_weights(design)[row] / people.weights[row], 0.5 - 1e-15, 2 + 1e-15);
      cells[people.cells[row] - 1] -= sampling_design_weights(design)[row];
    }
    for (size_t k = 0; k < kCells; ++k) NEAR(cells[k], 0, 1e-9);
    CLOSE(estimated(design, "total", people.x, "", "estimate"), total, 1e-11);
    NEAR(estimated(design, "total", people.x, "", "se"), 0, 1e-8);
    sampling_controls_free(controls);
    sampling_design_free(design);
  }
}

/* The jackknife repeats both calibrations on each of its 300 replicates, and agrees with linearisation to O(1 / 300).
 */
TEST(two_calibrations_in_turn_are_both_reflected_in_the_variance) {
  sampling_design* design = fill_people(3);
  sampling_controls* first = new_controls(kRows);
  sampling_controls* second = new_controls(kRows);
  add_margin(first, kRows, people.regions, 4, (const double[]){7400, 7600, 7500, 7500});
  add_margin(second, kRows, people.cells, 3, (const double[]){10000, 10000, 10000});
  OK(sampling_controls_add_total, second, kRows, people.x, 0);
  OK(sampling_design_calibrate, design, "poststratify", first, NULL);
  OK(sampling_design_calibrate, design, "rake", second, NULL);
  const double linearised = estimated(design, "total", people.y, "", "se");
  OK(sampling_design_make_replicates, design, "jackknife", 0, NULL);
  CLOSE(linearised, estimated(design, "total", people.y, "", "se"), 0.01);
  sampling_controls_free(first);
  sampling_controls_free(second);
  sampling_design_free(design);
}

TEST(controls_that_cannot_be_met_are_refused_by_name_and_change_nothing) {
  static const int64_t labels[] = {1, 1, 1, 2};
  const sampling_status bad = SAMPLING_BAD_DESIGN;
  sampling_design* design = new_design(4, kTens, NULL, NULL, NULL);
  sampling_controls* controls = new_controls(4);
  FAILS(SAMPLING_INVALID_ARGUMENT, "empty", sampling_design_calibrate, design, "rake", controls, NULL);
  FAILS(SAMPLING_INVALID_ARGUMENT, "labels[3] is 2", sampling_controls_add_margin, controls, 4, labels, 1, labels,
        kTens);
  FAILS(SAMPLING_INVALID_ARGUMENT, "categories[1] is 1", sampling_controls_add_margin, controls, 4, labels, 2, labels,
        kTens);
  FAILS(SAMPLING_INVALID_ARGUMENT, "x[0] is NaN", sampling_controls_add_total, controls, 4,
        (const double[]){NAN, 1, 1, 1}, 1);
  add_margin(controls, 4, labels, 3, (const double[]){20, 15, 5});
  FAILS(bad, "category 3 of margin 0", sampling_design_calibrate, design, "linear", controls, NULL);
  sampling_controls_free(controls);

  add_margin(controls = new_controls(4), 4, labels, 2, (const double[]){20, 20});
  FAILS(bad, "category 2 of margin 0 is still off", sampling_design_calibrate, design, "rake", controls,
        options("high=1.5"));
  FAILS(SAMPLING_INVALID_OPTION, "above \"high\"", sampling_design_calibrate, design, "rake", controls,
        options("low=2 high=1"));
  OK(sampling_design_make_replicates, design, "jackknife", 0, NULL);
  FAILS(bad, "in replicate 3 can contribute to category 2", sampling_design_calibrate, design, "rake", controls, NULL);
  add_margin(controls, 4, labels, 2, (const double[]){25, 15});
  FAILS(bad, "did not converge", sampling_design_calibrate, design, "rake", controls, NULL);
  FAILS(SAMPLING_INVALID_ARGUMENT, "exactly one margin", sampling_design_calibrate, design, "poststratify", controls,
        NULL);
  OK(sampling_controls_add_total, controls, 4, NULL, 41);
  FAILS(bad, "40 by margin 0 but 41 by total 0", sampling_design_calibrate, design, "rake", controls, NULL);
  assert_memory_equal(sampling_design_weights(design), kTens, sizeof kTens);
  sampling_controls_free(controls);
  sampling_design_free(design);
}

TEST(a_mean_beyond_the_sample_defeats_raking_and_makes_linear_weights_negative) {
  static const double x[] = {1, 2, 3, 4};
  sampling_design* design = new_design(4, kTens, NULL, NULL, NULL);
  sampling_controls* controls = new_controls(4);
  OK(sampling_controls_add_total, controls, 4, NULL, 40);
  OK(sampling_controls_add_total, controls, 4, x, 200);
  FAILS(SAMPLING_BAD_DESIGN, "did not converge", sampling_design_calibrate, design, "rake", controls, NULL);
  OK(sampling_design_calibrate, design, "linear", controls, NULL);
  sampling_summary* summary = estimate(design, "mean", x, NULL, "");
  CLOSE(cell(summary, 0, "estimate"), 5, 1e-14);
  HAS_WARNING(summary, "negative_weights");
  sampling_summary_free(summary);
  sampling_controls_free(controls);
  sampling_design_free(design);
}

/* Over the three rows that are left, the first y is a line in x, and the second is its own residual. */
TEST(rows_that_a_total_of_zero_drops_add_nothing_to_the_error) {
  sampling_design* design = new_design(5, (const double[]){10, 10, 10, 10, 10}, NULL, NULL, NULL);
  sampling_controls* controls = new_controls(5);
  add_margin(controls, 5, (const int64_t[]){1, 1, 1, 2, 2}, 2, (const double[]){30, 0});
  OK(sampling_controls_add_total, controls, 5, (const double[]){1, 0, -1, 2, -2}, 0);
  OK(sampling_design_calibrate, design, "rake", controls, NULL);
  NEAR(estimated(design, "total", (const double[]){1, 4, 7, 1000, 0}, "", "se"), 0, 1e-6);
  CLOSE(estimated(design, "total", (const double[]){1, -2, 1, 1000, 0}, "", "se"), sqrt(5.0 / 4 * 100 * 6), 1e-6);
  sampling_controls_free(controls), sampling_design_free(design);
}

TEST(a_domain_taken_whole_has_the_df_of_the_sample_that_calibrates_it) {
  static const int64_t strata[] = {1, 1, 2, 2, 2};
  static const double y[] = {3, 5, 2, 8, 4};
  sampling_design* design =
      new_design(5, (const double[]){1, 1, 10, 10, 10}, strata, NULL, (const double[]){2, 2, 30, 30, 30});
  sampling_controls* controls = new_controls(5);
  OK(sampling_controls_add_total, controls, 5, (const double[]){9, 7, 1, 2, 4}, 90);
  for (int calibrated = 0; calibrated < 2; ++calibrated) {
    if (calibrated) OK(sampling_design_calibrate, design, "linear", controls, NULL);
    sampling_summary* summary = estimate(design, "total", y, strata, "");
    assert_true(cell(summary, 0, "df") == (calibrated ? 2 : INFINITY));
    assert_int_equal(cell(summary, 0, "se") > 0, calibrated);
    sampling_summary_free(summary);
    summary = estimate(design, "proportion", (const double[]){0, 0, 1, 0, 0}, strata, "");
    NEAR(cell(summary, 0, "ci_high"), 0, 0);
    sampling_summary_free(summary);
  }
  sampling_controls_free(controls), sampling_design_free(design);
}

/* The controls come from factors within the bounds, so they can be met. */
TEST(bounds_that_exclude_one_are_met) {
  enum { kSize = 1000 };
  static const size_t sizes[] = {10, 6, 4};
  static double weights[kSize];
  static int64_t labels[3][kSize];
  sampling_rng* rng = new_rng(1);
  for (size_t trial = 0; trial < 200; ++trial) {
    double effects[3][10];
    double totals[3][10] = {{0}};
    OK(sampling_rng_fill_normal, rng, 30, effects[0]);
    for (size_t row = 0; row < kSize; ++row) {
      double effect = 0;
      weights[row] = 50 + 100 * sampling_rng_uniform(rng);
      for (size_t m = 0; m < 3; ++m) {
        labels[m][row] = 1 + (int64_t)(sampling_rng_bits(rng) % sizes[m]);
        effect += effects[m][labels[m][row] - 1];
      }
      for (size_t m = 0; m < 3; ++m) totals[m][labels[m][row] - 1] += weights[row] * (1.6 + 0.384 * tanh(1.5 * effect));
    }
    sampling_design* design = new_design(kSize, weights, NULL, NULL, NULL);
    sampling_controls* controls = new_controls(kSize);
    for (size_t m = 0; m < 3; ++m) add_margin(controls, kSize, labels[m], sizes[m], totals[m]);
    OK(sampling_design_calibrate, design, "rake", controls, options("low=1.2 high=2"));
    for (size_t row = 0; row < kSize; ++row)
      NEAR(sampling_design_weights(design)[row] / weights[row], 1.6, 0.4 + 1e-12);
    sampling_controls_free(controls), sampling_design_free(design);
  }
  sampling_rng_free(rng);
}

/* The factors are 0, 1, 1 and 2, and the residuals 12.5, -13, -12 and 12.5. */
TEST(a_factor_that_merely_equals_zero_stays_in_the_regression) {
  sampling_design* design = new_design(4, kTens, NULL, NULL, NULL);
  sampling_controls* controls = new_controls(4);
  OK(sampling_controls_add_total, controls, 4, NULL, 40);
  OK(sampling_controls_add_total, controls, 4, (const double[]){-1, 0, 0, 1}, 20);
  OK(sampling_design_calibrate, design, "linear", controls, NULL);
  CLOSE(estimated(design, "total", (const double[]){50, 1, 2, 3}, "", "se"), 10 * sqrt(4.0 / 3 * (169 + 144 + 625)),
        1e-9);
  sampling_controls_free(controls), sampling_design_free(design);
}

RUN_TESTS(CASE(raking_keeps_the_design_weights), CASE(a_target_of_zero_or_near_a_billion_is_met),
          CASE(a_bound_holds_its_rows_and_the_rest_make_up_for_them),
          CASE(empty_categories_and_weights_of_another_scale_are_no_trouble),
          CASE(many_margins_under_tight_bounds_are_met_and_then_have_no_error),
          CASE(two_calibrations_in_turn_are_both_reflected_in_the_variance),
          CASE(controls_that_cannot_be_met_are_refused_by_name_and_change_nothing),
          CASE(a_mean_beyond_the_sample_defeats_raking_and_makes_linear_weights_negative),
          CASE(rows_that_a_total_of_zero_drops_add_nothing_to_the_error),
          CASE(a_domain_taken_whole_has_the_df_of_the_sample_that_calibrates_it), CASE(bounds_that_exclude_one_are_met),
          CASE(a_factor_that_merely_equals_zero_stays_in_the_regression))

/* Controls that are nearly or wholly collinear. Two sets with the same span must give the same weights and errors. */
#include "support/survey.h"

enum { kN = 210 };

static double weights[kN];
static double targets[kN]; /* weights whose totals are the controls */
static double y[kN];
static int64_t regions[kN];
static int64_t sexes[kN];

static double year_of(size_t row) { return (double)(2000 + row % 21); }

static void fill(void) {
  for (size_t row = 0; row < kN; ++row) {
    weights[row] = (double)(20 + row % 4);
    targets[row] = weights[row] + (double)(row * row % 11) - 4;
    regions[row] = 1 + (int64_t)(row % 5);
    sexes[row] = 1 + (int64_t)(row / 7 % 2);
    y[row] = pow(year_of(row) - 2010, 3) / 50 + sin((double)(row * row));
  }
}

static void add_variable(sampling_controls* controls, const double* x, double error) {
  long double total = 0;
  for (size_t row = 0; row < kN; ++row) total += (long double)targets[row] * x[row];
  OK(sampling_controls_add_total, controls, kN, x, (double)total * (1 + error));
}

static sampling_controls* with_margins(int margins) {
  sampling_controls* controls = NULL;
  OK(sampling_controls_new, kN, &controls);
  for (int m = 0; m < margins; ++m) {
    const int64_t* labels = m == 0 ? regions : sexes;
    double totals[5] = {0};
    for (size_t row = 0; row < kN; ++row) totals[labels[row] - 1] += targets[row];
    add_margin(controls, kN, labels, m == 0 ? 5 : 2, totals);
  }
  return controls;
}

static sampling_controls* powers(int margins, int degree, double origin) {
  sampling_controls* controls = with_margins(margins);
  double x[kN];
  for (int power = 0; power <= degree; ++power) {
    for (size_t row = 0; row < kN; ++row) x[row] = pow(year_of(row) - origin, power);
    add_variable(controls, x, 0);
  }
  return controls;
}

/* Frees the controls. */
static void check_alike(sampling_controls* awkward, sampling_controls* easy, const char* method, const char* settings,
                        double tolerance) {
  sampling_controls* controls[] = {awkward, easy};
  sampling_design* designs[2];
  double errors[2][2];
  for (size_t i = 0; i < 2; ++i) {
    designs[i] = new_design(kN, weights, NULL, NULL, NULL);
    OK(sampling_design_calibrate, designs[i], method, controls[i], options(settings));
    errors[i][0] = estimated(designs[i], "total", y, "", "se");
    OK(sampling_design_make_replicates, designs[i], "jackknife", 0, NULL);
    errors[i][1] = estimated(designs[i], "total", y, "", "se");
  }
  for (size_t row = 0; row < kN; ++row)
    CLOSE(sampling_design_weights(designs[0])[row], sampling_design_weights(designs[1])[row], tolerance);
  for (size_t i = 0; i < 2; ++i) {
    CLOSE(errors[0][i], errors[1][i], tolerance);
    sampling_design_free(designs[i]), sampling_controls_free(controls[i]);
  }
}

/* The fourth power has 5e-11 of itself beyond the others, so the last bit of its total moves the weights by 1e-5. */
TEST(powers_of_a_year_give_what_those_of_the_centred_year_do) {
  static const char* const methods[][2] = {{"linear", ""}, {"rake", ""}, {"linear", "low=0.5 high=1.1"}};
  fill();
  for (size_t m = 0; m < COUNT(methods); ++m) {
    for (int margins = 0; margins <= 2; margins += 2) {
      check_alike(powers(margins, 3, 0), powers(margins, 3, 2010), methods[m][0], methods[m][1], 1e-8);
      check_alike(powers(margins, 4, 0), powers(margins, 4, 2010), methods[m][0], methods[m][1], 1e-4);
    }
  }
}

/* The first control is nearly a multiple of a category of the smaller margin. Without margins, the second is nearly the
 * first. */
TEST(a_control_may_nearly_repeat_a_margin_or_another_control) {
  fill();
  for (int margins = 0; margins <= 2; margins += 2) {
    sampling_controls* controls[] = {with_margins(margins), with_margins(margins)};
    for (size_t i = 0; i < 2; ++i) {
      double x[kN];
      for (size_t row = 0; row < kN; ++row) x[row] = (double)sexes[row];
      if (margins == 0) add_variable(controls[i], x, 0);
      for (size_t row = 0; row < kN; ++row) x[row] = (i == 0 ? 1e8 * x[row] : 0) + (double)(row % 13);
      add_variable(controls[i], x, 0);
    }
    check_alike(controls[0], controls[1], "rake", "", 1e-6);
  }
}

static sampling_controls* with_redundant(int degree, double noise, double error) {
  sampling_controls* controls = powers(1, degree, 0);
  double x[kN];
  for (size_t row = 0; row < kN; ++row)
    x[row] = ((year_of(row) - 2000) / 3 + 0.1 * (double)regions[row]) * (1 + noise * sin((double)row));
  add_variable(controls, x, error);
  return controls;
}

TEST(a_redundant_control_changes_nothing_if_it_agrees_and_is_refused_if_not) {
  fill();
  for (int degree = 1; degree <= 3; degree += 2) {
    check_alike(with_redundant(degree, 0, 0), powers(1, degree, 2010), "linear", "", 1e-8);
    /* Values kept to 7 digits and a total to 6, with a tolerance to match. */
    check_alike(with_redundant(degree, 1e-7, 1e-6), powers(1, degree, 2010), "linear", "tolerance=1e-5", 1e-4);
    sampling_controls* controls = with_redundant(degree, 0, 1e-6);
    sampling_design* design = new_design(kN, weights, NULL, NULL, NULL);
    FAILS(SAMPLING_BAD_DESIGN, "contradict each other", sampling_design_calibrate, design, "linear", controls, NULL);
    sampling_design_free(design), sampling_controls_free(controls);
  }
}

/* Each region has a date of its own, so the total of the dates repeats the margin. */
TEST(so_it_is_with_one_that_is_far_from_0) {
  fill();
  for (int rounded = 0; rounded < 2; ++rounded) {
    double x[kN];
    for (size_t row = 0; row < kN; ++row) x[row] = 20240100.1 + (double)regions[row];
    sampling_controls* controls = with_margins(2);
    add_variable(controls, x, rounded ? 3e-7 : 0);
    check_alike(controls, with_margins(2), "rake", rounded ? "tolerance=1e-6" : "", 1e-9);
  }
}

RUN_TESTS(CASE(so_it_is_with_one_that_is_far_from_0), CASE(powers_of_a_year_give_what_those_of_the_centred_year_do),
          CASE(a_control_may_nearly_repeat_a_margin_or_another_control),
          CASE(a_redundant_control_changes_nothing_if_it_agrees_and_is_refused_if_not))

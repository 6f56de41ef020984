/* CDFs, quantiles, densities and moments. GSL's aborting error handler is in force throughout. */
#include <float.h>
#include <stdio.h>

#include "support/csv.h"
#include "support/laws.h"

static void compare(const csv* table, size_t row, const char* column, double actual, double tolerance) {
  char label[200];
  snprintf(label, sizeof label, "%s of %s {%s}", column, csv_text(table, row, "family"),
           csv_text(table, row, "parameters"));
  check_near(actual, csv_number(table, row, column), tolerance, label, "row", (int)row + 2);
}

TEST(functions_equal_those_of_scipy) {
  csv* table = csv_read("%s/distributions/functions.csv", DATA_DIR);
  assert_true(table->rows > 600);
  for (size_t row = 0; row < table->rows; ++row) {
    sampling_distribution* d = law(csv_text(table, row, "family"), csv_text(table, row, "parameters"));
    const double x = csv_number(table, row, "x");
    const double cdf = csv_number(table, row, "cdf");
    compare(table, row, "cdf", cdf_at(d, x), 1e-8 * cdf);
    compare(table, row, "survival", survival_at(d, x), 1e-8 * csv_number(table, row, "survival"));
    compare(table, row, "log_density", log_density_at(d, x), 1e-9);
    compare(table, row, "x", quantile_at(d, csv_number(table, row, "p")), 1e-9 * fabs(x));
    sampling_distribution_free(d);
  }
  csv_free(table);
}

TEST(moments_equal_those_of_scipy) {
  csv* table = csv_read("%s/distributions/moments.csv", DATA_DIR);
  for (size_t row = 0; row < table->rows; ++row) {
    sampling_distribution* d = law(csv_text(table, row, "family"), csv_text(table, row, "parameters"));
    double mean = 0;
    double variance = 0;
    OK(sampling_distribution_moments, d, 1, &mean, &variance);
    if (isfinite(csv_number(table, row, "mean"))) {
      compare(table, row, "mean", mean, 1e-11 * fabs(mean));
      compare(table, row, "variance", variance, 1e-11 * variance);
    } else {
      assert_true(isnan(mean) && isnan(variance));
    }
    sampling_distribution_free(d);
  }
  csv_free(table);
}

/* GSL 2.7 aborts on all but the last two. */
TEST(hard_values_are_right) {
  static const struct {
    const char *family, *parameters;
    double p, x;
  } cases[] = {{"beta", "8000 2000", 0.995, 0.810189157219225},
               {"gamma", "0.01 1", 0.1, 5.660738147062e-101},
               {"cauchy", "0 1", 1e-300, -3.183098861837907e299},
               {"student_t", "1", 1e-300, -3.183098861837907e299}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* d = law(cases[i].family, cases[i].parameters);
    CLOSE(quantile_at(d, cases[i].p), cases[i].x, 1e-12);
    CLOSE(cdf_at(d, cases[i].x), cases[i].p, 1e-12);
    sampling_distribution_free(d);
  }
}

/* The masses come from a saddle-point formula that shares nothing with the tails. A difference of tails keeps about
 * 1e-16 x sd x z^2 of itself. */
TEST(tails_of_huge_counts_step_by_their_masses) {
  static const char* const cases[][2] = {{"poisson", "99990"},     {"poisson", "1e6"},        {"poisson", "1e11"},
                                         {"poisson", "1e15"},      {"binomial", "1e10 0.3"},  {"binomial", "1e15 1e-9"},
                                         {"binomial", "1e13 0.5"}, {"binomial", "1e15 1e-11"}};
  static const double zs[] = {-30, -6, -1, 0.01, 2, 5, 30};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* d = law(cases[i][0], cases[i][1]);
    double mean = 0;
    double variance = 0;
    OK(sampling_distribution_moments, d, 1, &mean, &variance);
    for (size_t k = 0; k < COUNT(zs); ++k) {
      const double x = floor(mean + zs[k] * sqrt(variance));
      const double step = zs[k] < 0 ? cdf_at(d, x) - cdf_at(d, x - 1) : survival_at(d, x - 1) - survival_at(d, x);
      check_near(log(step), log_density_at(d, x), 1e-5, cases[i][0], cases[i][1], (int)k);
    }
    sampling_distribution_free(d);
  }
}

TEST(far_tails_of_the_normal_have_their_means) {
  static const struct {
    const char* parameters;
    double mean;
  } cases[] = {{"0 1 45 inf", 45.02220}, {"0 1 -501 -500", -500.00200}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* d = law("truncated_normal", cases[i].parameters);
    double mean = 0;
    OK(sampling_distribution_moments, d, 1, &mean, NULL);
    NEAR(mean, cases[i].mean, 5e-6);
    sampling_distribution_free(d);
  }
}

static const char* const kExtremeLaws[][2] = {
    {"gamma", "1e-300 1"},
    {"gamma", "1e-5 1e-300"},
    {"gamma", "1e12 1e290"},
    {"gamma", "1e15 1"},
    {"gamma", "0.025 2"},
    {"beta", "1e-60 3e-60"},
    {"log_gamma", "1e-300 1e300"},
    {"log_gamma", "1e15 1e-300"},
    {"log_beta", "1e-300 1e15"},
    {"log_beta", "1e15 1e-300"},
    {"log_beta", "1e-60 3e-60"},
    {"student_t", "1e-300 1e308 1e-300"},
    {"cauchy", "-1e308 1e308"},
    {"beta", "1e-300 5"},
    {"beta", "1e10 1e-10"},
    {"beta", "1e9 3e9"},
    {"beta", "2 1e15"},
    {"beta", "3e14 1e15"},
    {"student_t", "1e-3"},
    {"student_t", "1e15"},
    {"normal", "1e300 1e-300"},
    {"lognormal", "0 100"},
    {"cauchy", "0 1e-300"},
    {"uniform", "-8e307 8e307"},
    {"exponential", "1e-310"},
    {"truncated_normal", "0 1 1e100 inf"},
    {"truncated_normal", "0 1e200 0 1"},
    {"truncated_normal", "0 1e-200 -1 1"},
    {"bernoulli", "0"},
    {"bernoulli", "1"},
    {"binomial", "0 0.5"},
    {"binomial", "9 0"},
    {"binomial", "9 1"},
    {"binomial", "9007199254740992 1e-15"},
    {"poisson", "0"},
    {"poisson", "1e-300"},
    {"poisson", "1e15"},
    {"hypergeometric", "0 0 0"},
    {"hypergeometric", "4 0 3"},
    {"hypergeometric", "1125899906842624 3377699720527872 40"},
    {"categorical", "1e308 1e308 0"},
};

/* At the extremes there is no reference, but each function must still be a number, in order and consistent. */
TEST(extreme_parameters_and_arguments_give_sound_values) {
  static const double xs[] = {-INFINITY, -DBL_MAX, -1, -1e-320, 0, 1e-320, 1e-30, 0.25, 1, 9, 1e15, DBL_MAX, INFINITY};
  static const double ps[] = {0, 1e-300, 1e-17, 0.05, 0.5, 0.95, 1 - 1e-15, 1};
  sampling_rng* rng = new_rng(1);
  for (size_t i = 0; i < COUNT(kExtremeLaws); ++i) {
    sampling_distribution* d = law(kExtremeLaws[i][0], kExtremeLaws[i][1]);
    for (size_t k = 0; k < COUNT(xs); ++k) {
      check_between(cdf_at(d, xs[k]), k > 0 ? cdf_at(d, xs[k - 1]) - 1e-15 : 0, 1, kExtremeLaws[i][0],
                    kExtremeLaws[i][1], (int)k);
      check_near(cdf_at(d, xs[k]) + survival_at(d, xs[k]), 1, 1e-12, kExtremeLaws[i][0], kExtremeLaws[i][1], (int)k);
      check_between(log_density_at(d, xs[k]), -INFINITY, INFINITY, kExtremeLaws[i][0], kExtremeLaws[i][1], (int)k);
    }
    for (size_t k = 1; k < COUNT(ps); ++k)
      check_between(quantile_at(d, ps[k]), quantile_at(d, ps[k - 1]), INFINITY, kExtremeLaws[i][0], kExtremeLaws[i][1],
                    (int)k);
    double draws[1000];
    OK(sampling_distribution_draw, d, rng, COUNT(draws), draws);
    for (size_t k = 0; k < COUNT(draws); ++k)
      check_between(draws[k], quantile_at(d, 0), quantile_at(d, 1), kExtremeLaws[i][0], kExtremeLaws[i][1], 0);
    sampling_distribution_free(d);
  }
  sampling_rng_free(rng);
}

/* By hand, for the matrix {4, 2, 2, 5}, whose determinant is 16, at a point 2 and -1 from the centre: the quadratic
 * form is 2. */
TEST(multivariate_densities_have_their_known_values) {
  const double pi = acos(-1);
  const struct {
    const char *family, *parameters;
    double point[3], expected;
  } cases[] = {
      {"multivariate_normal", "1 2  4 2 2 5", {3, 1}, -1 - log(8 * pi)},
      {"multivariate_t", "3  1 2  4 2 2 5", {3, 1}, -2.5 * log(1 + 2.0 / 3) - log(8 * pi)},
      {"multivariate_t", "1  0 1", {2}, -log(5 * pi)},
      {"dirichlet", "2 3 1", {0.2, 0.5, 0.3}, log(60 * 0.2 * 0.25)},
      {"dirichlet", "2 3 1", {0.5, 0.5, 0}, log(60 * 0.5 * 0.25)},
      {"dirichlet", "2 3 1", {0.2, 0.5, 0.4}, -INFINITY},
      {"dirichlet", "2 3 1", {0.7, 0.5, -0.2}, -INFINITY},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* d = law(cases[i].family, cases[i].parameters);
    double value = 0;
    OK(sampling_distribution_log_density, d, 1, cases[i].point, &value);
    NEAR(value, cases[i].expected, 1e-13);
    sampling_distribution_free(d);
  }
}

TEST(bad_parameters_and_arguments_are_named) {
  static const char* const cases[][3] = {
      {"gausian", "0 1", "Unknown family"},
      {"normal", "0", "takes {mean, sd}, not 1 parameter"},
      {"normal", "0 0", "(sd) is 0"},
      {"normal", "nan 1", "(mean) is NaN"},
      {"uniform", "2 2", "above low"},
      {"gamma", "-1 1", "(shape) is -1"},
      {"beta", "1 inf", "(b) is inf"},
      {"student_t", "3 0", "{df} or"},
      {"truncated_normal", "0 1 2 1", "(high) is 1"},
      {"bernoulli", "1.5", "from 0 to 1"},
      {"binomial", "2.5 0.5", "whole number"},
      {"poisson", "-1", "(mean) is -1"},
      {"hypergeometric", "2 3 6", "at most successes + failures"},
      {"categorical", "0 0", "must be positive"},
      {"categorical", "", "must be positive"},
      {"dirichlet", "1", "two shapes"},
      {"multivariate_normal", "0 0 1 0 0", "d x d"},
      {"multivariate_t", "", "d x d"},
      {"multivariate_normal", "0 0 1 2 2 1", "not positive definite"},
      {"multivariate_normal", "0 0 1 0.5 0 1", "not symmetric"},
      {"multivariate_normal", "0 0 1 0.5 0.5000001 1", "not symmetric"},
      {"multivariate_t", "3 0 0 1 0.5 0.5000001 1", "not symmetric"},
  };
  const sampling_status invalid = SAMPLING_INVALID_ARGUMENT;
  sampling_distribution* d = NULL;
  sampling_rng* rng = new_rng(1);
  double values[32];
  for (size_t i = 0; i < COUNT(cases); ++i) {
    FAILS(invalid, cases[i][2], sampling_distribution_new, cases[i][0], parse_numbers(cases[i][1], values), values, &d);
    FAILS(invalid, cases[i][2], sampling_rng_draw, rng, cases[i][0], parse_numbers(cases[i][1], values), values, 0,
          NULL);
  }
  d = laws("normal", "0 1", 2);
  FAILS(invalid, "p[1] is 1.5", sampling_distribution_quantile, d, 2, (const double[]){0, 1.5}, values);
  FAILS(invalid, "x[0] is NaN", sampling_distribution_cdf, d, 1, (const double[]){NAN}, values);
  FAILS(invalid, "of 2 coordinates, has no CDF", sampling_distribution_cdf, d, 1, (const double[]){0}, values);
  FAILS(invalid, "n is 1", sampling_distribution_moments, d, 1, values, NULL);
  FAILS(SAMPLING_LIMIT_EXCEEDED, "n x dim", sampling_distribution_draw, d, rng, SIZE_MAX / 2 + 1, values);
  FAILS(invalid, "distribution is NULL", sampling_distribution_draw, NULL, rng, 1, values);
  sampling_distribution_free(d);
  sampling_rng_free(rng);
}

TEST(a_quantile_at_a_tie_is_the_lower_count) {
  for (int trials = 1; trials < 200; trials += 2) {
    sampling_distribution *binomial = NULL, *urn = NULL;
    OK(sampling_distribution_new, "binomial", 2, (double[]){trials, 0.5}, &binomial);
    OK(sampling_distribution_new, "hypergeometric", 3, (double[]){150, 150, trials}, &urn);
    NEAR(quantile_at(binomial, 0.5), (trials - 1) / 2.0, 0);
    NEAR(quantile_at(urn, 0.5), (trials - 1) / 2.0, 0);
    sampling_distribution_free(binomial), sampling_distribution_free(urn);
  }
}

TEST(a_beta_quantile_reaches_the_farthest_tail) {
  sampling_distribution* d = law("beta", "3 3"); /* whose CDF begins as 10 x^3 */
  for (int digits = 60; digits <= 300; digits += 10)
    CLOSE(quantile_at(d, pow(10, -digits)), cbrt(pow(10, -digits - 1)), 1e-12);
  sampling_distribution_free(d);
}

TEST(the_first_counts_of_many_trials_have_the_sum_of_their_masses) {
  static const char* const cases[] = {"1e6 5e-6", "1e9 5e-9", "2e9 1.5e-8", "2e9 0.5", "1e12 2e-11"};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* binomial = law("binomial", cases[i]);
    double parameters[32];
    parse_numbers(cases[i], parameters);
    const double n = parameters[0], p = parameters[1];
    double mass = exp(n * log1p(-p));
    double sum = 0;
    for (double k = 0; k < 45; ++k) {
      CLOSE(cdf_at(binomial, k), sum += mass, 1e-12);
      mass *= (n - k) / (k + 1) * p / (1 - p);
    }
    sampling_distribution_free(binomial);
  }
}

TEST(an_indefinite_matrix_is_refused_even_if_its_factor_overflows) {
  static const double parameters[] = {0, 0, 0, 1e-300, 0, 1e200, 0, 1, 0, 1e200, 0, 1};
  sampling_distribution* normal = NULL;
  FAILS(SAMPLING_INVALID_ARGUMENT, "not positive definite", sampling_distribution_new, "multivariate_normal", 12,
        parameters, &normal);
}

/* The survival of a Poisson of mean 60,000 is summed from its masses. */
TEST(a_count_quantile_is_right_within_rounding_of_one) {
  sampling_distribution* d = law("poisson", "60000");
  const double p = 1 - 0x1p-50;
  const double quantile = quantile_at(d, p);
  double beyond = 0;
  for (double k = quantile + 2000; k > quantile; --k) beyond += exp(log_density_at(d, k));
  assert_true(beyond <= 0x1p-50 + 0x1p-54 && beyond + exp(log_density_at(d, quantile)) > 0x1p-50);
  NEAR(cdf_at(d, quantile), 1 - beyond, 0x1p-53);
  sampling_distribution_free(d);
}

/* Far out, the tail of a t falls as x to the power of -df. */
TEST(a_t_tail_keeps_its_power_up_to_the_largest_double) {
  sampling_distribution* d = law("student_t", "0.01");
  CLOSE(cdf_at(d, -1e308), cdf_at(d, -1e8) * 1e-3, 1e-12);
  assert_true(quantile_at(d, 1e-4) <= -DBL_MAX);
  sampling_distribution_free(d);
}

RUN_TESTS(CASE(the_first_counts_of_many_trials_have_the_sum_of_their_masses),
          CASE(an_indefinite_matrix_is_refused_even_if_its_factor_overflows),
          CASE(a_quantile_at_a_tie_is_the_lower_count), CASE(a_beta_quantile_reaches_the_farthest_tail),
          CASE(functions_equal_those_of_scipy), CASE(moments_equal_those_of_scipy), CASE(hard_values_are_right),
          CASE(tails_of_huge_counts_step_by_their_masses), CASE(far_tails_of_the_normal_have_their_means),
          CASE(extreme_parameters_and_arguments_give_sound_values),
          CASE(multivariate_densities_have_their_known_values), CASE(bad_parameters_and_arguments_are_named),
          CASE(a_count_quantile_is_right_within_rounding_of_one),
          CASE(a_t_tail_keeps_its_power_up_to_the_largest_double))

/* Families at both ends of the number line, where a point in units of the scale underflows or overflows. */
#include <float.h>

#include "support/laws.h"

enum { kDraws = 100000 };

static double values[2 * kDraws];

TEST(a_gamma_of_tiny_shape_is_right_at_a_huge_scale) {
  sampling_distribution* d = law("gamma", "0.001 1e300");
  CLOSE(cdf_at(d, 1e-30), 0.468004818541, 1e-11);
  CLOSE(survival_at(d, 1e-30), 1 - 0.468004818541, 1e-11);
  CLOSE(log_density_at(d, 1e-30), 61.4105208237, 1e-11);
  CLOSE(quantile_at(d, 0.4), 6.45159013e-99, 1e-8);
  sampling_distribution_free(d);
  /* With a vanishing shape, the survival is the shape times the exponential integral. */
  d = law("gamma", "1e-20 1e300");
  CLOSE(survival_at(d, 1e-300), 1e-20 * (600 * log(10) - 0.5772156649015329), 1e-12);
  sampling_distribution_free(d);
}

TEST(densities_are_finite_wherever_they_should_be) {
  const double ten = log(10);
  const double pi = acos(-1);
  const struct {
    const char *family, *parameters;
    double point[2], expected;
  } cases[] = {
      {"gamma", "2 1e300", {1e-300}, -900 * ten},
      {"gamma", "1 1e300", {1e-300}, -300 * ten},
      {"beta", "1e-60 1e-60", {1e-300}, 240 * ten - log(2)},
      {"beta", "1e-300 1e-300", {1e-300}, -log(2)},
      {"dirichlet", "1e-60 1e-60", {1e-300, 1}, 240 * ten - log(2)},
      {"cauchy", "0 1e-300", {1e300}, -900 * ten - log(pi)},
      {"student_t", "2 0 1e-300", {-1e300}, -1500 * ten},
      {"student_t", "1e-100", {1e300}, -400 * ten - log(2)},
      {"normal", "-1e308 1e308", {1e308}, -2 - 308 * ten - log(2 * pi) / 2},
      {"multivariate_t", "1  0 0  1 0 0 1", {1e200, 0}, -600 * ten - log(2 * pi)},
      {"multivariate_t", "1  0 0  1e-300 0 0 1e-300", {1e300, 0}, -1050 * ten - log(2 * pi)},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* d = law(cases[i].family, cases[i].parameters);
    double value = 0;
    OK(sampling_distribution_log_density, d, 1, cases[i].point, &value);
    check_near(value, cases[i].expected, 1e-10, cases[i].family, cases[i].parameters, (int)i);
    sampling_distribution_free(d);
  }
}

/* Far out, the tail of a t falls as x to the power of -df. */
TEST(heavy_tails_go_on_past_the_largest_multiple_of_a_tiny_scale) {
  sampling_distribution* unit = law("student_t", "0.002");
  sampling_distribution* d = law("student_t", "0.002 0 1e-300");
  const double beyond = survival_at(unit, 1e20) * 0.1;
  CLOSE(survival_at(d, 1e220), beyond, 1e-12);
  CLOSE(cdf_at(d, -1e220), beyond, 1e-12);
  CLOSE(quantile_at(d, beyond), -1e220, 1e-9);
  CLOSE(quantile_at(d, 1 - beyond), 1e220, 1e-9);
  sampling_distribution_free(unit);
  sampling_distribution_free(d);
  d = law("cauchy", "0 1e-300");
  CLOSE(cdf_at(d, -1e10), 1e-310 / acos(-1), 1e-11);
  CLOSE(quantile_at(d, 1e-310), -1e10 / acos(-1), 1e-11);
  sampling_distribution_free(d);
  d = law("lognormal", "400 1e-200");
  double variance = 0;
  OK(sampling_distribution_moments, d, 1, NULL, &variance);
  CLOSE(variance, pow(exp(400) * 1e-200, 2), 1e-12);
  sampling_distribution_free(d);
}

/* The cells run from the least double to the greatest, so only what no double can hold may be 0 or infinite. */
TEST(draws_underflow_and_overflow_no_more_than_they_must) {
  static const char* const cases[][4] = {{"gamma", "0.001 1e300", "gamma", "0.001 1e300"},
                                         {"gamma", "0.001 1e-100", "gamma", "0.001 1e-100"},
                                         {"beta", "0.001 2", "beta", "0.001 2"},
                                         {"beta", "0.001 1e7", "beta", "0.001 1e7"},
                                         {"dirichlet", "0.001 2", "beta", "0.001 2"},
                                         {"student_t", "0.002 0 1e-300", "student_t", "0.002 0 1e-300"},
                                         {"multivariate_t", "0.002  0 0  1e-300 0 0 0", "student_t", "0.002 0 1e-150"},
                                         {"normal", "-1e308 1e308", "normal", "-1e308 1e308"}};
  static const double edges[] = {-DBL_MAX, -1e200, -1,    -1e-200, 0x1p-1074, 1e-308,
                                 1e-200,   1e-30,  1e100, 8e307,   DBL_MAX};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    print_message("%s {%s}\n", cases[i][0], cases[i][1]);
    sampling_distribution* d = law(cases[i][0], cases[i][1]);
    sampling_distribution* margin = law(cases[i][2], cases[i][3]);
    sampling_rng* rng = new_rng(i);
    OK(sampling_distribution_draw, d, rng, kDraws, values);
    const size_t dim = sampling_distribution_dim(d);
    for (size_t k = 0; k < dim * kDraws; ++k) assert_true(!isnan(values[k]));
    for (size_t e = 0; e < COUNT(edges); ++e) {
      double count = 0;
      for (size_t k = 0; k < kDraws; ++k) count += values[k * dim] <= edges[e];
      const double p = cdf_at(margin, edges[e]);
      NEAR(count, kDraws * p, 4.5 * sqrt(kDraws * p * (1 - p)) + 1);
    }
    sampling_rng_free(rng);
    sampling_distribution_free(d);
    sampling_distribution_free(margin);
  }
}

TEST(a_beta_of_two_vanishing_shapes_has_all_its_mass_at_the_ends) {
  sampling_distribution* beta = law("beta", "1e-155 3e-155");
  NEAR(cdf_at(beta, 0.3), 0.75, 1e-15);
  NEAR(quantile_at(beta, 0.7), 0, 0);
  NEAR(quantile_at(beta, 0.9), 1, 0);
  sampling_distribution* logs = law("log_beta", "1e-200 1e-200");
  CLOSE(quantile_at(logs, 0.1), log(0.2) * 1e200, 1e-12);
  sampling_distribution_free(beta), sampling_distribution_free(logs);
}

RUN_TESTS(CASE(a_beta_of_two_vanishing_shapes_has_all_its_mass_at_the_ends),
          CASE(a_gamma_of_tiny_shape_is_right_at_a_huge_scale), CASE(densities_are_finite_wherever_they_should_be),
          CASE(heavy_tails_go_on_past_the_largest_multiple_of_a_tiny_scale),
          CASE(draws_underflow_and_overflow_no_more_than_they_must))

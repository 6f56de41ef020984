/* The normal and the t with a singular matrix. */
#include "support/laws.h"

enum { kPoints = 50000, kGrid = 50 };

static double values[3 * kPoints];
static double column[kPoints];

/* Every draw must have a density. */
static void draw_points(const sampling_distribution* d, size_t count) {
  sampling_rng* rng = new_rng(1);
  OK(sampling_distribution_draw, d, rng, count, values);
  OK(sampling_distribution_log_density, d, count, values, column);
  for (size_t k = 0; k < count; ++k) assert_true(isfinite(column[k]));
  sampling_rng_free(rng);
}

TEST(draws_lie_exactly_on_the_subspace_and_fit_along_it) {
  static const struct {
    const char *family, *parameters, *margin, *margin_parameters;
    double slope, offset;
  } cases[] = {{"multivariate_normal", "0 0  1 1 1 1", "normal", "0 1", 1, 0},
               {"multivariate_normal", "2 7  9 0 0 0", "normal", "2 3", 0, 7},
               {"multivariate_normal", "0 0  1e-200 -1e-200 -1e-200 1e-200", "normal", "0 1e-100", -1, 0},
               {"multivariate_t", "3  5 5  4 4 4 4", "student_t", "3 5 2", 1, 0},
               {"multivariate_t", "0.5  0 7  1 0 0 0", "student_t", "0.5", 0, 7}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* d = law(cases[i].family, cases[i].parameters);
    sampling_distribution* margin = law(cases[i].margin, cases[i].margin_parameters);
    draw_points(d, kPoints);
    for (size_t k = 0; k < kPoints; ++k) {
      NEAR(values[2 * k + 1], cases[i].slope * values[2 * k] + cases[i].offset, 0);
      NEAR(column[k], log_density_at(margin, values[2 * k]) - log(hypot(1, cases[i].slope)), 1e-11);
      column[k] = values[2 * k];
    }
    check_fit(margin, kPoints, column);
    sampling_distribution_free(d);
    sampling_distribution_free(margin);
  }
}

TEST(the_density_is_that_within_the_subspace_in_any_units) {
  const double half_log = log(2 * acos(-1)) / 2;
  const struct {
    const char* parameters;
    double point[3], expected;
  } cases[] = {{"0 0  1 1 1 1", {1, 1.001}, -INFINITY},
               {"0 0  1 0 0 0", {1, 1e-300}, -INFINITY},
               {"3 4  0 0 0 0", {3, 4}, 0},
               {"0 0  1e100 1 1 1e-100", {1e50, 1e-50}, -0.5 - half_log - log(1e50)},
               {"0 0  1e100 1 1 1e-100", {1e50, 2e-50}, -INFINITY},
               /* The second coordinate is three times the first, and the third has a correlation of 0.6 with both. */
               {"0 0 0  1e100 3e100 0.6  3e100 9e100 1.8  0.6 1.8 1e-100",
                {1e50, 3e50, 1.4e-50},
                -1 - 2 * half_log - log(0.8 * sqrt(10))}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* d = law("multivariate_normal", cases[i].parameters);
    OK(sampling_distribution_log_density, d, 1, cases[i].point, column);
    NEAR(column[0], cases[i].expected, 1e-12);
    sampling_distribution_free(d);
  }
}

TEST(a_smooth_gaussian_process_has_its_covariances) {
  enum { kPaths = 3 * kPoints / kGrid };
  static double parameters[kGrid + kGrid * kGrid];
  for (int spread = 0; spread <= 4; spread += 4) {
    double sds[kGrid];
    for (int i = 0; i < kGrid; ++i) sds[i] = pow(10, spread * (i - 25));
    for (int i = 0; i < kGrid; ++i) {
      for (int j = 0; j < kGrid; ++j)
        parameters[kGrid + i * kGrid + j] = sds[i] * sds[j] * exp(-pow((i - j) / (kGrid - 1.0), 2) / 0.18);
    }
    sampling_distribution* d = NULL;
    OK(sampling_distribution_new, "multivariate_normal", COUNT(parameters), parameters, &d);
    draw_points(d, kPaths);
    /* Steps between neighbours are tiny, so they test the small eigenvalues. */
    for (int lag = 1; lag < kGrid; lag *= 3) {
      double sum = 0;
      for (const double* x = values; x < values + COUNT(values); x += kGrid)
        sum += pow(x[lag] / sds[lag] - x[0] / sds[0], 2);
      CLOSE(sum / kPaths, -2 * expm1(-pow(lag / (kGrid - 1.0), 2) / 0.18), 4 * sqrt(2.0 / kPaths));
    }
    sampling_distribution_free(d);
  }
}

TEST(a_matrix_of_rank_two_is_taken_as_such_whichever_way_it_rounds) {
  sampling_rng* rng = new_rng(1);
  for (size_t trial = 0; trial < 500; ++trial) {
    double f[3][2];
    double parameters[12] = {0};
    for (size_t i = 0; i < 3; ++i) {
      const double unit = trial % 2 ? exp(20 * sampling_rng_normal(rng)) : 1;
      for (size_t k = 0; k < 2; ++k) f[i][k] = unit * sampling_rng_normal(rng);
    }
    for (size_t i = 0; i < 9; ++i) parameters[3 + i] = f[i / 3][0] * f[i % 3][0] + f[i / 3][1] * f[i % 3][1];
    sampling_distribution* d = NULL;
    OK(sampling_distribution_new, "multivariate_normal", 12, parameters, &d);
    draw_points(d, 10);
    /* The two columns span an area that is the length of their cross product. */
    double squares = 0;
    for (size_t i = 0; i < 3; ++i) squares += pow(f[i][0] * f[(i + 1) % 3][1] - f[i][1] * f[(i + 1) % 3][0], 2);
    OK(sampling_distribution_log_density, d, 1, parameters, column);
    NEAR(column[0], -log(2 * acos(-1)) - log(squares) / 2, 1e-9);
    sampling_distribution_free(d);
  }
  sampling_rng_free(rng);
}

TEST(an_indefinite_matrix_is_refused_in_any_units) {
  static const char* const cases[][2] = {{"0 0  1 1.000001 1.000001 1", "eigenvalue -1e-06"},
                                         {"0 0 0  1e20 0 0  0 1e-20 2e-20  0 2e-20 1e-20", "eigenvalue -1"},
                                         {"0 0 0  1 0.9 -0.9  0.9 1 0.9  -0.9 0.9 1", "eigenvalue -0.8"},
                                         {"0 0 0  1e-6 9e-4 -0.9  9e-4 1 900  -0.9 900 1e6", "eigenvalue -0.8"},
                                         {"0 0  1 1e-9 1e-9 0", "exceeds the product"},
                                         {"0 0  1e20 0 0 -1e-3", "positive or 0"}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* d = NULL;
    FAILS(SAMPLING_INVALID_ARGUMENT, cases[i][1], sampling_distribution_new, "multivariate_normal",
          parse_numbers(cases[i][0], values), values, &d);
  }
}

TEST(a_singular_proposal_is_refused_since_it_misses_nearly_all_of_a_target) {
  sampling_distribution* line = law("multivariate_normal", "0 0  1 1 1 1");
  sampling_target* target = new_target(2, standard_normal, NULL);
  sampling_draws* draws = NULL;
  sampling_mcmc* mcmc = NULL;
  FAILS(SAMPLING_INVALID_ARGUMENT, "singular", sampling_importance_sample, target, line, 100, 1, NULL, &draws);
  FAILS(SAMPLING_INVALID_ARGUMENT, "singular", sampling_annealed_sample, target, line, 100, 1, NULL, &draws);
  FAILS(SAMPLING_INVALID_ARGUMENT, "singular", sampling_rejection_search, target, line, 100, 1, NULL, &draws, NULL);
  sampling_options* settings = options("");
  sampling_options_set_independent_proposal(settings, line);
  FAILS(SAMPLING_INVALID_OPTION, "singular", sampling_mcmc_new, target, "metropolis", 1, settings, &mcmc);
  sampling_target_free(target), sampling_distribution_free(line);
}

/* Given its values at some points, a process has there variances and covariances of nothing but rounding. */
TEST(a_conditioned_gaussian_process_keeps_to_its_data) {
  enum { kPaths = 3 * kPoints / kGrid };
  static const int known[] = {0, 10, 25, 49};
  static double parameters[kGrid + kGrid * kGrid];
  double(*covariance)[kGrid] = (double(*)[kGrid])(parameters + kGrid);
  for (int i = 0; i < kGrid * kGrid; ++i)
    parameters[kGrid + i] = exp(-pow((floor(i / (double)kGrid) - i % kGrid) / (kGrid - 1), 2) / 0.18);
  for (size_t k = 0; k < COUNT(known); ++k) {
    double row[kGrid];
    memcpy(row, covariance[known[k]], sizeof row);
    for (int i = 0; i < kGrid * kGrid; ++i)
      covariance[i / kGrid][i % kGrid] -= row[i / kGrid] / row[known[k]] * row[i % kGrid];
  }
  sampling_distribution* d = NULL;
  OK(sampling_distribution_new, "multivariate_normal", COUNT(parameters), parameters, &d);
  draw_points(d, kPaths);
  for (int i = 0; i < kGrid; ++i) {
    double sum = 0;
    for (size_t path = 0; path < kPaths; ++path) sum += pow(values[path * kGrid + (size_t)i], 2);
    NEAR(sum / kPaths, covariance[i][i], 1e-13 + 4 * sqrt(2.0 / kPaths) * fabs(covariance[i][i]));
  }
  sampling_distribution_free(d);
}

RUN_TESTS(CASE(a_conditioned_gaussian_process_keeps_to_its_data),
          CASE(a_singular_proposal_is_refused_since_it_misses_nearly_all_of_a_target),
          CASE(draws_lie_exactly_on_the_subspace_and_fit_along_it),
          CASE(the_density_is_that_within_the_subspace_in_any_units),
          CASE(a_smooth_gaussian_process_has_its_covariances),
          CASE(a_matrix_of_rank_two_is_taken_as_such_whichever_way_it_rounds),
          CASE(an_indefinite_matrix_is_refused_in_any_units))

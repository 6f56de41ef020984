#include "support/laws.h"

/* Both sides of every switch between algorithms. */
static const char* const kCases[][2] = {
    {"uniform", "0 1"},
    {"uniform", "-3 8"},
    {"normal", "2 3"},
    {"lognormal", "0.5 1.5"},
    {"exponential", "2"},
    {"cauchy", "1 2"},
    {"gamma", "0.05 1"},
    {"gamma", "0.999 2"},
    {"gamma", "1 2"},
    {"gamma", "2.5 1"},
    {"gamma", "1e9 1"},
    {"beta", "0.3 0.6"},
    {"beta", "0.5 4"},
    {"beta", "3 0.999"},
    {"beta", "1 1"},
    {"beta", "0.6 0.6"},
    {"beta", "0.02 1e6"},
    {"beta", "1 2.5"},
    {"beta", "7 1"},
    {"log_beta", "0.5 4"},
    {"log_gamma", "0.5 4"},
    {"beta", "8000 2000"},
    {"student_t", "0.5"},
    {"student_t", "1.99"},
    {"student_t", "2 1 3"},
    {"student_t", "1e6"},
    {"truncated_normal", "0 1 -1 1.49"},
    {"truncated_normal", "0 1 -1 1.51"},
    {"truncated_normal", "0 1 0 inf"},
    {"truncated_normal", "0 1 1e-9 inf"},
    {"truncated_normal", "5 2 -inf 4"},
    {"truncated_normal", "0 1 0.1 0.2"},
    {"truncated_normal", "0 1 2 2.49"},
    {"truncated_normal", "0 1 -2.51 -2"},
    {"truncated_normal", "0 1 45 inf"},
    {"truncated_normal", "0 1 -501 -500"},
    {"bernoulli", "0.3"},
    {"binomial", "19 0.5"},
    {"binomial", "20 0.5"},
    {"binomial", "1000 0.00999"},
    {"binomial", "1000 0.0101"},
    {"binomial", "100 0.93"},
    {"binomial", "100 0.7"},
    {"binomial", "1e10 0.3"},
    {"binomial", "9007199254740992 1e-15"},
    {"poisson", "0.01"},
    {"poisson", "9.99"},
    {"poisson", "10"},
    {"poisson", "333.3"},
    {"poisson", "62500"},
    {"poisson", "62501"},
    {"poisson", "1e15"},
    {"hypergeometric", "4e9 1e9 3e9"},
    {"hypergeometric", "5 7 9"},
    {"hypergeometric", "100 300 39"},
    {"hypergeometric", "100 300 40"},
    {"hypergeometric", "20 20 20"},
    {"hypergeometric", "300 100 350"},
    {"hypergeometric", "1e6 3e6 1e5"},
    {"hypergeometric", "1125899906842624 3377699720527872 40"},
    {"categorical", "1 0 300 40 0.1"},
};

enum { kDraws = 1000000 };

static double values[kDraws];

/* For these a handle has a method of its own. */
static int is_count(const char* family) { return strstr("binomial poisson hypergeometric", family) != NULL; }

TEST(every_family_fits_its_cdf_into_the_tails) {
  for (size_t i = 0; i < COUNT(kCases); ++i) {
    sampling_distribution* d = law(kCases[i][0], kCases[i][1]);
    sampling_rng* rng = new_rng(i);
    OK(sampling_distribution_draw, d, rng, kDraws, values);
    print_message("%s {%s}\n", kCases[i][0], kCases[i][1]);
    check_fit(d, kDraws, values);
    if (is_count(kCases[i][0])) {
      double numbers[3];
      OK(sampling_rng_draw, rng, kCases[i][0], parse_numbers(kCases[i][1], numbers), numbers, kDraws, values);
      check_fit(d, kDraws, values);
    }
    sampling_rng_free(rng);
    sampling_distribution_free(d);
  }
}

static void check_cutting(const char* family, const char* parameters) {
  enum { kPoints = 3000 };
  sampling_distribution* d = law(family, parameters);
  const size_t dim = sampling_distribution_dim(d);
  double numbers[32];
  const size_t count = parse_numbers(parameters, numbers);
  sampling_rng* whole = new_rng(1);
  sampling_rng* cut = new_rng(1);
  OK(sampling_distribution_draw, d, whole, kPoints, values);
  double* again = values + kPoints * dim;
  for (size_t done = 0, n = 1; done < kPoints; done += n, n = n * 5 % 23) {
    if (is_count(family)) {
      OK(sampling_distribution_draw, d, cut, n, again + done);
    } else {
      OK(sampling_rng_draw, cut, family, count, numbers, n * dim, again + done * dim);
    }
  }
  if (dim > 1)
    FAILS(SAMPLING_INVALID_ARGUMENT, "each point has", sampling_rng_draw, cut, family, count, numbers, 1, again);
  assert_memory_equal(values, again, kPoints * dim * sizeof *values);
  sampling_rng_free(whole);
  sampling_rng_free(cut);
  sampling_distribution_free(d);
}

TEST(draws_without_a_handle_and_in_pieces_equal_those_in_bulk) {
  for (size_t i = 0; i < COUNT(kCases); ++i) check_cutting(kCases[i][0], kCases[i][1]);
  check_cutting("multivariate_normal", "1 2  4 2 2 5");
  check_cutting("multivariate_t", "1.5  1 2  4 2 2 5");
  check_cutting("multivariate_normal", "0 0 0  1 1 0  1 1 0  0 0 2");
  check_cutting("dirichlet", "0.2 3 1");
  check_cutting("dirichlet", "1 1 1");
  check_cutting("log_dirichlet", "0.2 3 1");
  check_cutting("log_dirichlet", "1 2 3 4 5 6 7 8 9 10 11");
}

static sampling_draws* sample_of(sampling_distribution* d) {
  sampling_rng* rng = new_rng(2);
  sampling_draws* draws = NULL;
  OK(sampling_distribution_sample, d, rng, 200000, &draws);
  sampling_rng_free(rng);
  sampling_distribution_free(d);
  return draws;
}

TEST(huge_counts_and_far_tails_have_their_moments) {
  sampling_draws* draws = sample_of(law("hypergeometric", "1125899906842624 3377699720527872 40"));
  check_moments(draws, 0, 10, 7.5, 0.004);
  sampling_draws_free(draws);
  draws = sample_of(law("truncated_normal", "0 1 -501 -500"));
  check_moments(draws, 0, -500.002, 4e-6, 0.007);
  sampling_draws_free(draws);
  draws = sample_of(law("binomial", "9007199254740992 0.25"));
  check_moments(draws, 0, 0x1p51, 0x1p51 * 0.75, 0.004);
  sampling_draws_free(draws);
}

TEST(tiny_shapes_give_corners_and_never_nan) {
  sampling_draws* draws = sample_of(law("beta", "1e-60 3e-60"));
  for (size_t i = 0; i < 200000; ++i)
    NEAR(sampling_draws_values(draws)[i] * (1 - sampling_draws_values(draws)[i]), 0, 0);
  check_moments(draws, 0, 0.25, 0.1875, 0.004);
  sampling_draws_free(draws);
  draws = sample_of(law("dirichlet", "2e-5 2e-5 2e-5 2e-5 2e-5"));
  for (const double* x = sampling_draws_values(draws); x < sampling_draws_values(draws) + 1000000; x += 5)
    NEAR(x[0] + x[1] + x[2] + x[3] + x[4], 1, 1e-15);
  check_moments(draws, 4, 0.2, 0.16 / 1.0001, 0.004);
  sampling_draws_free(draws);
}

/* Each of these sums of coordinates has a known distribution, which covers the dependence as well as the margins. */
TEST(multivariate_draws_fit_along_several_directions) {
  static const struct {
    const char *family, *parameters;
    double direction[3];
    const char *margin, *margin_parameters;
  } cases[] = {
      {"multivariate_normal", "1 2  4 2 2 5", {1, 0}, "normal", "1 2"},
      {"multivariate_normal", "1 2  4 2 2 5", {1, -2}, "normal", "-3 4"},
      {"multivariate_t", "1.5  1 2  4 2 2 5", {1, -2}, "student_t", "1.5 -3 4"},
      {"multivariate_t", "6  1 2  4 2 2 5", {1, 0}, "student_t", "6 1 2"},
      {"dirichlet", "1 1 1", {1, 0, 1}, "beta", "2 1"},
      {"dirichlet", "0.2 3 1", {1, 0, 0}, "beta", "0.2 4"},
      {"dirichlet", "0.2 3 1", {1, 0, 1}, "beta", "1.2 3"},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_draws* draws = sample_of(law(cases[i].family, cases[i].parameters));
    const size_t dim = sampling_draws_dim(draws);
    memset(values, 0, sizeof values);
    for (size_t k = 0; k < 200000 * dim; ++k)
      values[k / dim] += cases[i].direction[k % dim] * sampling_draws_values(draws)[k];
    sampling_distribution* margin = law(cases[i].margin, cases[i].margin_parameters);
    check_fit(margin, 200000, values);
    sampling_distribution_free(margin);
    sampling_draws_free(draws);
  }
}

TEST(a_product_has_the_draws_density_and_moments_of_its_factors) {
  sampling_distribution* pair = law("multivariate_t", "10  1 2  4 2 2 5");
  sampling_distribution* count = law("poisson", "3");
  sampling_distribution* product = NULL;
  OK(sampling_distribution_product, 2, (const sampling_distribution* const[]){pair, count}, 2, &product);
  double parts[3];
  OK(sampling_distribution_log_density, pair, 2, (const double[]){0, 1, 3, 4}, parts);
  OK(sampling_distribution_log_density, product, 1, (const double[]){0, 1, 2, 3, 4, 5}, &parts[2]);
  CLOSE(parts[2], parts[0] + parts[1] + log_density_at(count, 2) + log_density_at(count, 5), 1e-14);
  sampling_distribution_free(pair);
  sampling_distribution_free(count);
  static const double expected[][2] = {{1, 5}, {2, 6.25}, {3, 3}};
  double means[6];
  double variances[6];
  OK(sampling_distribution_moments, product, 6, means, variances);
  sampling_draws* draws = sample_of(product);
  for (size_t i = 0; i < 6; ++i) {
    NEAR(means[i], expected[i % 3][0], 0);
    CLOSE(variances[i], expected[i % 3][1], 1e-15);
    check_moments(draws, i, means[i], variances[i], 0.005);
  }
  sampling_draws_free(draws);
}

/* A handle draws wide counts in steps of 7 here. If the masses within a step were level, the counts at its far end
 * would come about 1% too often. */
TEST(wide_counts_slope_within_each_step) {
  sampling_distribution* d = law("poisson", "62501");
  sampling_rng* rng = new_rng(1);
  double expected[7] = {0};
  double observed[7] = {0};
  for (int round = 0; round < 4; ++round) {
    OK(sampling_distribution_draw, d, rng, kDraws, values);
    for (size_t i = 0; i < kDraws; ++i) ++observed[abs((int)values[i] - 62500) % 7];
  }
  for (int k = -2500; k <= 2500; ++k) expected[abs(k) % 7] += 4.0 * kDraws * exp(log_density_at(d, 62500 + k));
  check_frequencies(7, observed, expected);
  sampling_rng_free(rng);
  sampling_distribution_free(d);
}

RUN_TESTS(CASE(wide_counts_slope_within_each_step), CASE(every_family_fits_its_cdf_into_the_tails),
          CASE(draws_without_a_handle_and_in_pieces_equal_those_in_bulk),
          CASE(huge_counts_and_far_tails_have_their_moments), CASE(tiny_shapes_give_corners_and_never_nan),
          CASE(multivariate_draws_fit_along_several_directions),
          CASE(a_product_has_the_draws_density_and_moments_of_its_factors))

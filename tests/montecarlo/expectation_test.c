#include "support/laws.h"

/* exp of the sum of the coordinates, and then that sum. */
static int exp_and_sum(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  const double offset = user ? *(const double*)user : 0;
  for (size_t i = 0; i < n; ++i) {
    double sum = 0;
    for (size_t k = 0; k < dim; ++k) sum += points[i * dim + k];
    values[i * outputs] = offset + exp(sum);
    if (outputs > 1) values[i * outputs + 1] = sum;
  }
  return 0;
}

static int first_above(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)outputs;
  for (size_t i = 0; i < n; ++i)
    values[i] = points[i * dim] + (dim > 1 ? points[i * dim + 1] : 0) > *(const double*)user;
  return 0;
}

static int covers(const sampling_summary* summary, double truth) {
  return cell(summary, 0, "ci_low") <= truth && truth <= cell(summary, 0, "ci_high");
}

/* For exp(U): the variance of one point, of the mean of a pair times 2, and of what U leaves unexplained. */
TEST(standard_errors_equal_their_exact_values_even_near_a_billion) {
  const double e = exp(1);
  const double plain = (e * e - 1) / 2 - (e - 1) * (e - 1);
  const struct {
    const char* settings;
    size_t outputs;
    double variance;
  } cases[] = {{"count=1000000", 1, plain},
               {"count=1000000 points=antithetic", 1, plain + e - (e - 1) * (e - 1)},
               {"count=1000000 control_means=0.5", 2, plain - 12 * pow((3 - e) / 2, 2)},
               {"count=1000000 control_means=0.5 points=antithetic", 2, plain + e - (e - 1) * (e - 1)}};
  sampling_distribution* d = law("uniform", "0 1");
  for (size_t i = 0; i < 2 * COUNT(cases); ++i) {
    double offset = i % 2 ? 1e9 : 0;
    sampling_summary* summary = NULL;
    OK(sampling_expectation, d, cases[i / 2].outputs, exp_and_sum, &offset, i, options(cases[i / 2].settings),
       &summary);
    assert_int_equal(sampling_summary_rows(summary), 1);
    CLOSE(cell(summary, 0, "se"), sqrt(cases[i / 2].variance / 1e6), 0.004);
    CLOSE(cell(summary, 0, "ess"), 1e6 * plain / cases[i / 2].variance, 0.012);
    NEAR(cell(summary, 0, "estimate"), offset + e - 1, 4 * cell(summary, 0, "se"));
    NO_WARNINGS(summary);
    sampling_summary_free(summary);
  }
  sampling_distribution_free(d);
}

TEST(intervals_cover_at_their_nominal_rate_for_each_kind_of_point) {
  enum { kRuns = 1000 };
  static const struct {
    const char* settings;
    size_t outputs;
  } cases[] = {{"count=2048", 1},
               {"count=2048 points=antithetic", 1},
               {"count=2048 points=sobol", 1},
               {"count=2048 control_means=1", 2},
               {"count=2048 points=sobol control_means=1", 2},
               {"target_se=0.01", 1},
               {"count=2048", 0},
               {"count=2048 points=sobol", 0}};
  sampling_distribution* d = laws("uniform", "0 1", 2);
  double limit = 1.4;
  for (size_t i = 0; i < COUNT(cases); ++i) {
    double covered = 0;
    for (uint64_t seed = 0; seed < kRuns; ++seed) {
      sampling_summary* summary = NULL;
      sampling_options* settings = options(cases[i].settings);
      sampling_options_set_real(settings, "level", 0.9);
      if (cases[i].outputs > 0) {
        OK(sampling_expectation, d, cases[i].outputs, exp_and_sum, NULL, seed, settings, &summary);
      } else {
        OK(sampling_probability, d, 1, first_above, &limit, seed, settings, &summary);
      }
      covered += covers(summary, cases[i].outputs > 0 ? pow(expm1(1), 2) : 0.18);
      sampling_summary_free(summary);
    }
    NEAR(covered / kRuns, 0.9, 4 * sqrt(0.9 * 0.1 / kRuns));
  }
  sampling_distribution_free(d);
}

static int count_boxes(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)outputs;
  double(*boxes)[64] = user;
  for (const double* x = points; x < points + n * dim; x += dim) {
    ++boxes[0][(int)(8 * x[0]) * 8 + (int)(8 * x[1])];
    ++boxes[1][(int)(64 * x[dim - 1])];
    *values++ = x[0];
  }
  return 0;
}

TEST(sobol_points_fill_every_box_equally_and_beat_random_ones) {
  double boxes[2][64] = {{0}};
  sampling_distribution* d = laws("uniform", "0 1", 3667);
  sampling_summary* summary = NULL;
  OK(sampling_expectation, d, 1, count_boxes, boxes, 1, options("count=2000 points=sobol"), &summary);
  NEAR(cell(summary, 0, "n"), 2048, 0);
  for (size_t k = 0; k < 128; ++k) NEAR(boxes[k / 64][k % 64], 32, 0);
  sampling_summary_free(summary);
  sampling_distribution_free(d);
  d = laws("uniform", "0 1", 4);
  OK(sampling_expectation, d, 1, exp_and_sum, NULL, 1, options("points=sobol"), &summary);
  BETWEEN(cell(summary, 0, "ess") / cell(summary, 0, "n"), 1000, INFINITY);
  sampling_summary_free(summary);
  sampling_distribution_free(d);
}

/* The sum of the first two coordinates has a known distribution, so this checks each map from uniforms. */
TEST(sobol_points_follow_multivariate_families) {
  static const struct {
    const char *family, *parameters, *sum, *sum_parameters;
    double limit;
  } cases[] = {{"multivariate_normal", "1 2  4 2 2 8", "normal", "3 4", 8},
               {"multivariate_t", "2.5  1 2  4 2 2 8", "student_t", "2.5 3 4", 12},
               {"dirichlet", "0.7 3 2", "beta", "3.7 2", 0.8}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* d = law(cases[i].family, cases[i].parameters);
    sampling_distribution* sum = law(cases[i].sum, cases[i].sum_parameters);
    sampling_summary* summary = NULL;
    double limit = cases[i].limit;
    OK(sampling_probability, d, 1, first_above, &limit, 1, options("points=sobol count=32768"), &summary);
    BETWEEN(cell(summary, 0, "se"), 0, 0.001);
    NEAR(cell(summary, 0, "estimate"), survival_at(sum, limit), 4 * cell(summary, 0, "se"));
    sampling_summary_free(summary);
    sampling_distribution_free(d);
    sampling_distribution_free(sum);
  }
}

TEST(a_run_stops_soon_after_its_wanted_error_or_says_that_it_could_not) {
  sampling_distribution* d = law("uniform", "0 1");
  sampling_summary* summary = NULL;
  OK(sampling_expectation, d, 2, exp_and_sum, NULL, 1, options("target_relative_se=0.001"), &summary);
  BETWEEN(cell(summary, 1, "se") / cell(summary, 1, "estimate"), 0.0009, 0.001);
  sampling_summary_free(summary);
  OK(sampling_expectation, d, 1, exp_and_sum, NULL, 1, options("target_se=1e-7 points=sobol"), &summary);
  BETWEEN(cell(summary, 0, "se"), 0, 1e-7);
  sampling_summary_free(summary);
  OK(sampling_expectation, d, 1, exp_and_sum, NULL, 1, options("target_se=1e-7 count=50000"), &summary);
  WARNS(summary, "not reached in 50000 points");
  sampling_summary_free(summary);
  double limit = 1 - 1e-5;
  OK(sampling_probability, d, 1, first_above, &limit, 1, options("target_relative_se=0.1"), &summary);
  CLOSE(cell(summary, 0, "estimate"), 1e-5, 0.4);
  sampling_summary_free(summary);
  sampling_distribution_free(d);
}

TEST(an_unseen_event_gets_an_upper_limit_and_a_heavy_tail_a_warning) {
  sampling_distribution* d = law("exponential", "2");
  sampling_summary* summary = NULL;
  double limit = 200;
  OK(sampling_probability, d, 1, first_above, &limit, 1, options("count=20"), &summary);
  NEAR(cell(summary, 0, "ci_high"), 0.168433470983, 1e-12);
  WARNS(summary, "something rare was missed");
  sampling_summary_free(summary);
  OK(sampling_expectation, d, 1, exp_and_sum, NULL, 1, NULL, &summary);
  WARNS(summary, "may be infinite");
  sampling_summary_free(summary);
  sampling_distribution_free(d);
}

/* An autoregression with coefficient r has (1 + r) / (1 - r) times the variance of the mean of independent draws. */
static void check_autoregression(double r, size_t count, double tolerance) {
  const double n = 2 * (double)count;
  double* x = doubles(2 * count);
  sampling_rng* rng = new_rng(1);
  OK(sampling_rng_fill_normal, rng, 2 * count, x);
  for (size_t t = 1; t < 2 * count; ++t) x[t] = r * x[t - 1] + sqrt(1 - r * r) * x[t];
  sampling_draws* draws = NULL;
  sampling_summary* summary = NULL;
  OK(sampling_draws_from_array, 2, count, 1, x, &draws);
  OK(sampling_draws_expectation, draws, 2, exp_and_sum, NULL, NULL, &summary);
  CLOSE(cell(summary, 1, "se"), sqrt((1 + r) / (1 - r) / n), tolerance);
  NEAR(cell(summary, 0, "estimate"), exp(0.5), 4 * cell(summary, 0, "se"));
  sampling_summary_free(summary);
  /* The indicator of x > 0 has autocorrelations 2 asin(r^lag) / pi. */
  double limit = 0;
  double time = 1;
  for (int lag = 1; lag < 400; ++lag) time += 4 * asin(pow(r, lag)) / acos(-1);
  OK(sampling_draws_probability, draws, 1, first_above, &limit, NULL, &summary);
  CLOSE(cell(summary, 0, "ci_high") - cell(summary, 0, "ci_low"), 1.96 * sqrt(time / n), tolerance);
  sampling_summary_free(summary);
  FAILS(SAMPLING_INVALID_OPTION, "only to weighted", sampling_draws_probability, draws, 1, first_above, &limit,
        options("smooth=1"), &summary);
  sampling_draws_free(draws);
  sampling_rng_free(rng);
  free(x);
}

TEST(errors_over_chains_allow_for_autocorrelation) {
  check_autoregression(0.9, 200000, 0.06);
  check_autoregression(0.6, 1000000, 0.012);
}

static int replying(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)dim, (void)points;
  for (size_t i = 0; i < n * outputs; ++i) values[i] = ((const double*)user)[0];
  return (int)((const double*)user)[1];
}

TEST(an_integrand_cannot_reject_or_give_what_cannot_be_averaged) {
  sampling_distribution* d = law("normal", "0 1");
  sampling_summary* summary = NULL;
  FAILS(SAMPLING_INVALID_ARGUMENT, "cannot reject", sampling_expectation, d, 1, replying, (double[]){0, 1}, 1, NULL,
        &summary);
  FAILS(SAMPLING_ABORTED, "asked to stop", sampling_expectation, d, 1, replying, (double[]){0, -1}, 1, NULL, &summary);
  FAILS(SAMPLING_NUMERICAL_FAILURE, "is NaN at (", sampling_expectation, d, 1, replying, (double[]){NAN, 0}, 1, NULL,
        &summary);
  FAILS(SAMPLING_INVALID_ARGUMENT, "must be 0 or 1", sampling_probability, d, 1, replying, (double[]){0.5, 0}, 1, NULL,
        &summary);
  FAILS(SAMPLING_INVALID_ARGUMENT, "integrand is NULL", sampling_expectation, d, 1, NULL, NULL, 1, NULL, &summary);
  FAILS(SAMPLING_INVALID_OPTION, "the most is 0", sampling_expectation, d, 1, exp_and_sum, NULL, 1,
        options("control_means=0"), &summary);
  sampling_distribution_free(d);
}

TEST(an_event_with_few_hits_is_covered_under_any_points) {
  static const char* const kinds[] = {"count=4096 points=antithetic", "count=4096 points=sobol"};
  sampling_distribution* d = laws("uniform", "0 1", 2);
  double limit = 1.96;
  for (size_t k = 0; k < COUNT(kinds); ++k) {
    double covered = 0;
    for (uint64_t seed = 0; seed < 400; ++seed) {
      sampling_summary* summary = NULL;
      OK(sampling_probability, d, 1, first_above, &limit, seed, options(kinds[k]), &summary);
      covered += covers(summary, 0.04 * 0.04 / 2);
      sampling_summary_free(summary);
    }
    BETWEEN(covered / 400, 0.95, 1);
  }
  sampling_distribution_free(d);
}

TEST(scrambles_that_agree_by_being_coarse_do_not_end_a_run) {
  sampling_distribution* d = law("uniform", "0 1");
  double limit = 0.5001;
  for (uint64_t seed = 0; seed < 10; ++seed) {
    sampling_summary* summary = NULL;
    OK(sampling_probability, d, 1, first_above, &limit, seed, options("points=sobol target_se=1e-6"), &summary);
    NEAR(cell(summary, 0, "estimate"), 0.4999, 4e-6);
    sampling_summary_free(summary);
  }
  sampling_distribution_free(d);
}

static int log_of_last(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)outputs, (void)user;
  for (size_t i = 0; i < n; ++i) values[i] = log(points[i * dim + dim - 1]);
  return 0;
}

/* digamma(1/4) - digamma(3/4) is -pi. */
TEST(the_last_share_of_a_dirichlet_keeps_its_small_values) {
  sampling_distribution* d = law("dirichlet", "0.25 0.25 0.25");
  sampling_summary* summary = NULL;
  OK(sampling_expectation, d, 1, log_of_last, NULL, 1, options("points=sobol count=32768"), &summary);
  NEAR(cell(summary, 0, "estimate"), -acos(-1), 4 * cell(summary, 0, "se"));
  sampling_summary_free(summary);
  sampling_distribution_free(d);
}

/* Each of the 32 scrambles has a point in each 64th of the line, so 31 or 32 of them, with equal chances, are above the
 * limit. The variance of 32 such counts is itself off by a relative sd of sqrt(2 / (32 x 31)). */
TEST(the_error_of_sobol_points_equals_its_exact_value) {
  enum { kRuns = 400 };
  sampling_distribution* d = law("uniform", "0 1");
  double limit = 32.5 / 64;
  double variance = 0;
  for (uint64_t seed = 0; seed < kRuns; ++seed) {
    sampling_summary* summary = NULL;
    OK(sampling_expectation, d, 1, first_above, &limit, seed, options("count=2048 points=sobol"), &summary);
    variance += pow(cell(summary, 0, "se"), 2) / kRuns;
    sampling_summary_free(summary);
  }
  CLOSE(variance, 0.25 / (64 * 64) / 32, 4 * sqrt(2.0 / (32 * 31) / kRuns));
  sampling_distribution_free(d);
}

/* The event never happens in the stuck chain, and is too rare in the others for its ESS to show that. */
TEST(estimates_over_draws_warn_of_a_stuck_chain_and_of_a_heavy_tail) {
  enum { kCount = 5000 };
  static double x[4 * kCount];
  sampling_rng* rng = new_rng(1);
  sampling_draws* draws = NULL;
  sampling_summary* summary = NULL;
  double limit = 2.5;
  OK(sampling_rng_fill_normal, rng, COUNT(x), x);
  for (size_t t = 0; t < kCount; ++t) x[t] = -15;
  x[kCount] = 12;
  OK(sampling_draws_from_array, 4, kCount, 1, x, &draws);
  OK(sampling_draws_probability, draws, 1, first_above, &limit, options("threads=2"), &summary);
  WARNS(summary, "Chain 0 is stuck");
  WARNS(summary, "R-hat is above");
  sampling_summary_free(summary);
  OK(sampling_draws_expectation, draws, 1, exp_and_sum, NULL, NULL, &summary);
  WARNS(summary, "may be infinite");
  sampling_summary_free(summary), sampling_draws_free(draws), sampling_rng_free(rng);
}

static int capped_line(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)dim, (void)user;
  for (size_t i = 0; i < n; ++i)
    values[i * outputs] = 100 + 20 * fmin(points[i], 4), values[i * outputs + 1] = points[i];
  return 0;
}

/* The control explains everything until a point passes 4, which one in 30,000 does. */
TEST(a_control_that_has_been_perfect_so_far_does_not_end_a_run) {
  const double truth = 100 - 20 * (exp(-8) / sqrt(2 * acos(-1)) - 4 * normal_cdf(-4));
  sampling_distribution* d = law("normal", "0 1");
  for (uint64_t seed = 0; seed < 10; ++seed) {
    sampling_summary* summary = NULL;
    OK(sampling_expectation, d, 2, capped_line, NULL, seed, options("control_means=0 target_se=1e-3"), &summary);
    BETWEEN(cell(summary, 0, "se"), 1e-7, 1e-3);
    NEAR(cell(summary, 0, "estimate"), truth, 4e-3);
    sampling_summary_free(summary);
  }
  sampling_distribution_free(d);
}

TEST(a_control_far_from_its_given_mean_is_reported) {
  sampling_distribution* d = law("uniform", "0 1");
  sampling_summary* summary = NULL;
  OK(sampling_expectation, d, 2, exp_and_sum, NULL, 1, options("control_means=0.51"), &summary);
  WARNS(summary, "but \"control_means\" gives 0.51");
  sampling_summary_free(summary);
  sampling_distribution_free(d);
}

RUN_TESTS(CASE(an_event_with_few_hits_is_covered_under_any_points),
          CASE(scrambles_that_agree_by_being_coarse_do_not_end_a_run),
          CASE(the_last_share_of_a_dirichlet_keeps_its_small_values),
          CASE(standard_errors_equal_their_exact_values_even_near_a_billion),
          CASE(intervals_cover_at_their_nominal_rate_for_each_kind_of_point),
          CASE(sobol_points_fill_every_box_equally_and_beat_random_ones),
          CASE(sobol_points_follow_multivariate_families),
          CASE(a_run_stops_soon_after_its_wanted_error_or_says_that_it_could_not),
          CASE(an_unseen_event_gets_an_upper_limit_and_a_heavy_tail_a_warning),
          CASE(errors_over_chains_allow_for_autocorrelation),
          CASE(an_integrand_cannot_reject_or_give_what_cannot_be_averaged),
          CASE(the_error_of_sobol_points_equals_its_exact_value),
          CASE(estimates_over_draws_warn_of_a_stuck_chain_and_of_a_heavy_tail),
          CASE(a_control_that_has_been_perfect_so_far_does_not_end_a_run),
          CASE(a_control_far_from_its_given_mean_is_reported))

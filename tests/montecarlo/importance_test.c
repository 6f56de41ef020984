#include "support/csv.h"
#include "support/laws.h"

static sampling_summary* weights_of(const sampling_draws* draws) {
  sampling_summary* summary = NULL;
  OK(sampling_weights_summarize, sampling_draws_count(draws), sampling_draws_statistic(draws, "log_weight"), NULL,
     &summary);
  return summary;
}

TEST(pareto_smoothing_equals_that_of_r) {
  csv* cases = csv_read("%s/diagnostics/expected_psis.csv", DATA_DIR);
  assert_int_equal(cases->rows, 6);
  for (size_t i = 0; i < 2 * cases->rows; ++i) {
    csv* table = csv_read("%s/diagnostics/weights/%s.csv", DATA_DIR, csv_text(cases, i / 2, "case"));
    double* logs = csv_column(table, "log_weight");
    for (size_t row = 0; row < table->rows && i % 2; ++row) logs[row] = logs[row] == -1e5 ? -INFINITY : logs[row];
    sampling_summary* summary = NULL;
    OK(sampling_weights_summarize, table->rows, logs, options("smooth=1"), &summary);
    CLOSE(cell(summary, 0, "pareto_k"), csv_number(cases, i / 2, "pareto_k"), 1e-9);
    CLOSE(cell(summary, 0, "ess"), csv_number(cases, i / 2, "ess"), 1e-9);
    check_warning(summary, "Pareto k is above 0.67", csv_number(cases, i / 2, "pareto_k") > 0.67, __FILE__, __LINE__);
    OK(sampling_weights_normalize, table->rows, logs, options("smooth=1"), logs);
    for (size_t row = 0; row < table->rows; ++row) {
      const double expected = csv_number(table, row, "smoothed");
      CLOSE(logs[row], i % 2 && expected < -9e4 ? -INFINITY : expected, 1e-9);
    }
    sampling_summary_free(summary);
    free(logs);
    csv_free(table);
  }
  csv_free(cases);
}

TEST(huge_log_weights_work_and_impossible_ones_are_refused) {
  static const double logs[] = {900, 899, 898, -INFINITY};
  static const double shares[] = {0.66524, 0.24473, 0.09003, 0};
  double out[4];
  sampling_summary* summary = NULL;
  OK(sampling_weights_normalize, 4, logs, NULL, out);
  for (size_t i = 0; i < 4; ++i) NEAR(exp(out[i]), shares[i], 5e-6);
  OK(sampling_weights_summarize, 4, logs, NULL, &summary);
  NEAR(cell(summary, 0, "ess"), 1.95870, 5e-6);
  NEAR(cell(summary, 0, "log_normalizer"), 899.02131, 5e-6);
  WARNS(summary, "Pareto k is undefined");
  sampling_summary_free(summary);
  FAILS(SAMPLING_INVALID_ARGUMENT, "log_weights[1] is NaN", sampling_weights_summarize, 2, (const double[]){0, NAN},
        NULL, &summary);
  FAILS(SAMPLING_INVALID_ARGUMENT, "log_weights[0] is inf", sampling_weights_normalize, 1, (const double[]){INFINITY},
        NULL, out);
  FAILS(SAMPLING_INVALID_ARGUMENT, "above -inf", sampling_weights_summarize, 1, logs + 3, NULL, &summary);
  FAILS(SAMPLING_INVALID_ARGUMENT, "None of the 0", sampling_weights_summarize, 0, NULL, NULL, &summary);
}

TEST(systematic_resampling_rounds_each_share_up_or_down_without_bias) {
  static const double shares[] = {0, 0.37, 0.02, 0, 0.61, 0};
  double logs[6];
  double totals[6] = {0};
  for (size_t i = 0; i < 6; ++i) logs[i] = log(shares[i]) - 5000;
  sampling_rng* rng = new_rng(1);
  for (int run = 0; run < 20000; ++run) {
    int64_t out[10];
    double counts[6] = {0};
    OK(sampling_weights_resample, rng, 6, logs, 10, out);
    for (size_t k = 0; k < 10; ++k) ++counts[out[k]], ++totals[out[k]];
    for (size_t i = 0; i < 6; ++i) BETWEEN(counts[i], floor(10 * shares[i]), ceil(10 * shares[i]));
  }
  for (size_t i = 0; i < 6; ++i) NEAR(totals[i] / 20000, 10 * shares[i], 4 * 0.5 / sqrt(20000));
  sampling_rng_free(rng);
}

static int logarithm(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)dim, (void)outputs, (void)user;
  for (size_t i = 0; i < n; ++i) values[i] = log(points[i]);
  return 0;
}

static int draw_cauchy(sampling_rng* rng, size_t dim, double* x, void* user) {
  (void)dim, (void)user;
  x[0] = 2 + 2 * sampling_rng_normal(rng) / sampling_rng_normal(rng);
  return 0;
}

static int cauchy_log_density(size_t dim, const double* x, double* value, void* user) {
  (void)dim, (void)user;
  *value = -log(2 * acos(-1) * (1 + pow(x[0] / 2 - 1, 2)));
  return 0;
}

/* The target is e^7 Gamma(3), under which log x has mean digamma(3). The proposal strays below 0, where log x is NaN.
 */
TEST(estimates_and_the_normalizer_cover_and_their_errors_are_the_real_ones) {
  enum { kRuns = 2000 };
  const double truths[] = {0.9227843350984671, 0.9227843350984671 * exp(7), 7, 3};
  sampling_distribution* exact = law("gamma", "3 1");
  sampling_distribution* proposal = NULL;
  sampling_target* target = target_like(exact);
  OK(sampling_distribution_from_callbacks, 1, draw_cauchy, cauchy_log_density, NULL, &proposal);
  double covered[4] = {0};
  double squares[4] = {0};
  for (uint64_t seed = 0; seed < kRuns; ++seed) {
    sampling_draws* draws = NULL;
    sampling_summary* summaries[4];
    OK(sampling_importance_sample, target, proposal, 1000, seed, NULL, &draws);
    OK(sampling_draws_expectation, draws, 1, logarithm, NULL, NULL, &summaries[0]);
    OK(sampling_draws_expectation, draws, 1, logarithm, NULL, options("weighting=plain"), &summaries[1]);
    summaries[2] = weights_of(draws);
    summaries[3] = summary_of(draws, NULL);
    for (size_t k = 0; k < 4; ++k) {
      const double z = (cell(summaries[k], 0, sampling_summary_column_name(summaries[k], 0)) - truths[k]) /
                       cell(summaries[k], 0, k < 3 ? "se" : "mcse_mean");
      covered[k] += fabs(z) < 1.96;
      squares[k] += z * z;
      sampling_summary_free(summaries[k]);
    }
  }
  for (size_t k = 0; k < 4; ++k) {
    NEAR(covered[k] / kRuns, 0.95, 4 * sqrt(0.95 * 0.05 / kRuns));
    NEAR(squares[k] / kRuns, 1, 4 * sqrt(2.0 / kRuns));
  }
  sampling_target_free(target);
  sampling_distribution_free(exact);
  sampling_distribution_free(proposal);
}

static int above_six(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)dim, (void)outputs, (void)user;
  for (size_t i = 0; i < n; ++i) values[i] = points[i] > 6;
  return 0;
}

static double normal_curve(double x) { return -x * x / 2 - log(2 * acos(-1)) / 2; }

static sampling_draws* normal_by_way_of(const char* parameters) {
  static const curve_fn curve = normal_curve;
  sampling_target* target = curve_target(&curve, -INFINITY, INFINITY);
  sampling_distribution* proposal = law("normal", parameters);
  sampling_draws* draws = NULL;
  OK(sampling_importance_sample, target, proposal, 400000, 1, NULL, &draws);
  sampling_target_free(target);
  sampling_distribution_free(proposal);
  return draws;
}

/* Shifted to 6, the second moment of a term is e^36 times the tail beyond 12. */
TEST(a_rare_event_has_its_exact_error_and_only_the_self_normalized_form_is_doubted) {
  const double p = normal_cdf(-6);
  sampling_draws* draws = normal_by_way_of("6 1");
  sampling_summary* summary = NULL;
  OK(sampling_draws_probability, draws, 1, above_six, NULL, options("weighting=plain"), &summary);
  CLOSE(cell(summary, 0, "se"), sqrt((exp(36) * normal_cdf(-12) - p * p) / 400000), 0.012);
  NEAR(cell(summary, 0, "estimate"), p, 4 * cell(summary, 0, "se"));
  NO_WARNINGS(summary);
  sampling_summary_free(summary);
  OK(sampling_draws_probability, draws, 1, above_six, NULL, NULL, &summary);
  WARNS(summary, "Pareto k is above 0.70");
  sampling_summary_free(summary);
  sampling_draws_free(draws);
}

TEST(weighted_draws_are_summarised_resampled_and_reweighted) {
  sampling_draws* draws = normal_by_way_of("0.5 2");
  sampling_draws* other = NULL;
  sampling_summary* summary = NULL;
  OK(sampling_draws_summarize, draws, NULL, &summary);
  NEAR(cell(summary, 0, "sd"), 1, 0.005);
  NEAR(cell(summary, 0, "q95"), 1.644854, 0.012);
  NO_WARNINGS(summary);
  sampling_summary_free(summary);

  sampling_rng* rng = new_rng(1);
  sampling_distribution* normal = law("normal", "0 1");
  OK(sampling_draws_resample, draws, rng, 10000, NULL, &other);
  check_fit(normal, 10000, sampling_draws_values(other));
  WARNS(summary = summary_of(other, NULL), "were resampled");
  sampling_summary_free(summary);

  double* tilted = doubles(400000);
  for (size_t i = 0; i < 400000; ++i)
    tilted[i] = sampling_draws_statistic(draws, "log_weight")[i] + sampling_draws_values(draws)[i];
  FAILS(SAMPLING_INVALID_ARGUMENT, "chains x count is 400000", sampling_draws_with_log_weights, draws, 5, tilted,
        &other);
  OK(sampling_draws_with_log_weights, draws, 400000, tilted, &other);
  assert_int_equal(sampling_draws_statistics(other), 1);
  summary = summary_of(other, NULL);
  NEAR(cell(summary, 0, "mean"), 1, 4 * cell(summary, 0, "mcse_mean"));
  sampling_summary_free(summary);
  free(tilted);
  sampling_distribution_free(normal);
  sampling_rng_free(rng);
  sampling_draws_free(draws);
}

static double far_wall(double x) { return log(x - 100); }

TEST(a_proposal_that_cannot_serve_is_refused) {
  static const curve_fn curve = far_wall;
  sampling_target* target = curve_target(&curve, -INFINITY, INFINITY);
  sampling_distribution* proposals[] = {law("normal", "0 1"), laws("normal", "0 1", 2), law("poisson", "2"), NULL};
  sampling_draws* draws = NULL;
  OK(sampling_distribution_from_callbacks, 1, draw_cauchy, NULL, NULL, &proposals[3]);
  FAILS(SAMPLING_BAD_DENSITY, "must cover it", sampling_importance_sample, target, proposals[0], 100, 1, NULL, &draws);
  FAILS(SAMPLING_BAD_DENSITY, "must cover it", sampling_annealed_sample, target, proposals[0], 100, 1, NULL, &draws);
  FAILS(SAMPLING_INVALID_ARGUMENT, "count is 0", sampling_importance_sample, target, proposals[0], 0, 1, NULL, &draws);
  FAILS(SAMPLING_INVALID_ARGUMENT, "the distribution has 2", sampling_importance_sample, target, proposals[1], 100, 1,
        NULL, &draws);
  FAILS(SAMPLING_INVALID_ARGUMENT, "must be continuous", sampling_annealed_sample, target, proposals[2], 100, 1, NULL,
        &draws);
  FAILS(SAMPLING_INVALID_ARGUMENT, "no log density", sampling_importance_sample, target, proposals[3], 100, 1, NULL,
        &draws);
  for (size_t i = 0; i < COUNT(proposals); ++i) sampling_distribution_free(proposals[i]);
  sampling_target_free(target);
}

TEST(equal_weights_give_the_quantiles_of_the_empirical_distribution) {
  sampling_draws *plain = NULL, *weighted = NULL;
  OK(sampling_draws_from_array, 1, 10, 1, (double[]){4, 9, 2, 7, 5, 10, 1, 8, 3, 6}, &plain);
  OK(sampling_draws_with_log_weights, plain, 10, (double[10]){0}, &weighted);
  sampling_summary* summary = summary_of(weighted, options("quantiles=0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9,1"));
  for (size_t k = 1; k <= 10; ++k) NEAR(cell(summary, 0, sampling_summary_column_name(summary, 1 + k)), (double)k, 0);
  sampling_summary_free(summary), sampling_draws_free(plain);
}

static int stop_at_second_report(uint64_t done, uint64_t total, void* reports) {
  (void)done, (void)total;
  return ++*(int*)reports == 2;
}

/* Either would take days. */
TEST(progress_can_stop_annealing_in_its_pilot_and_within_a_run) {
  static const char* const cases[] = {"steps=1000000000", "temperatures=1000000000"};
  sampling_target* target = new_target(1, standard_normal, NULL);
  sampling_distribution* initial = law("normal", "0 2");
  for (size_t i = 0; i < COUNT(cases); ++i) {
    int reports = 0;
    sampling_draws* draws = NULL;
    sampling_options* bag = options(cases[i]);
    sampling_options_set_progress(bag, stop_at_second_report, &reports);
    FAILS(SAMPLING_ABORTED, "at 0 of 32", sampling_annealed_sample, target, initial, 32, 1, bag, &draws);
  }
  sampling_distribution_free(initial), sampling_target_free(target);
}

/* For a standard normal by way of one with sd 2, the mean of w^2 is 4 / sqrt(7), and that of (w x)^2 is 4 / 7 of that.
 * Annealing with one temperature has the same weights. */
TEST(the_errors_of_a_self_normalized_mean_and_of_normalizers_equal_their_exact_values) {
  static const curve_fn curve = normal_curve;
  const double second_moment = 4 / sqrt(7);
  sampling_target* target = curve_target(&curve, -INFINITY, INFINITY);
  sampling_distribution* initial = law("normal", "0 2");
  sampling_draws* draws[] = {normal_by_way_of("0 2"), NULL};
  OK(sampling_annealed_sample, target, initial, 400000, 1, options("temperatures=1"), &draws[1]);
  for (size_t i = 0; i < COUNT(draws); ++i) {
    sampling_summary* summary = weights_of(draws[i]);
    CLOSE(cell(summary, 0, "se"), sqrt((second_moment - 1) / 400000), 0.005);
    sampling_summary_free(summary);
  }
  sampling_summary* summary = summary_of(draws[0], NULL);
  CLOSE(cell(summary, 0, "mcse_mean"), sqrt(second_moment * 4 / 7 / 400000), 0.005);
  sampling_summary_free(summary), sampling_draws_free(draws[1]);
  sampling_distribution_free(initial), sampling_target_free(target);
}

static int shifted_and_squared(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)dim, (void)user;
  for (size_t i = 0; i < n; ++i) values[i * outputs] = 3 + points[i], values[i * outputs + 1] = points[i] * points[i];
  return 0;
}

/* The variance is the mean of w^2 (f - E f)^2 over n. Weighting by w^2 leaves a normal of variance 4 / 7. */
TEST(the_errors_of_self_normalized_expectations_equal_their_exact_values) {
  const double spread = 4 / 7.0;
  const double squares[] = {spread, 3 * spread * spread - 2 * spread + 1};
  sampling_draws* draws = normal_by_way_of("0 2");
  sampling_summary* summary = NULL;
  OK(sampling_draws_expectation, draws, 2, shifted_and_squared, NULL, NULL, &summary);
  for (size_t row = 0; row < COUNT(squares); ++row)
    CLOSE(pow(cell(summary, row, "se"), 2), 4 / sqrt(7) * squares[row] / 400000, 0.015);
  sampling_summary_free(summary), sampling_draws_free(draws);
}

static int far_modes(size_t dim, const double* x, double* gradient, double* value, void* user) {
  (void)dim, (void)user;
  gradient[0] = copysign(20, x[0]) - x[0];
  *value = fabs(gradient[0]) < 2.5 ? -gradient[0] * gradient[0] / 2 : NAN;
  return 0;
}

TEST(weighted_and_resampled_draws_keep_the_doubts_of_their_chains) {
  static const double zeros[2000];
  sampling_target* target = new_target(1, far_modes, NULL);
  sampling_rng* rng = new_rng(1);
  sampling_mcmc* mcmc = NULL;
  sampling_draws* draws[3] = {NULL};
  OK(sampling_mcmc_new, target, "nuts", 1, options("chains=2 start=20,-20"), &mcmc);
  OK(sampling_mcmc_run, mcmc, 1000);
  OK(sampling_mcmc_take, mcmc, &draws[0]);
  OK(sampling_draws_with_log_weights, draws[0], COUNT(zeros), zeros, &draws[1]);
  OK(sampling_draws_resample, draws[1], rng, 500, NULL, &draws[2]);
  for (size_t i = 0; i < COUNT(draws); ++i) {
    sampling_summary* summary = summary_of(draws[i], NULL);
    WARNS(summary, i < 2 ? "R-hat is above" : "Before resampling: R-hat is above");
    WARNS(summary, "each ending its trajectory");
    sampling_summary_free(summary);
  }
  sampling_mcmc_free(mcmc), sampling_rng_free(rng), sampling_target_free(target);
}

static double horns(double x) { return -0.95 * log(x * (1 - x)); }

static double hump(double x) { return log(x * (1 - x)); }

/* Beta(0.05, 0.05) has 8% of its mass within rounding of 1. */
TEST(mass_that_rounds_onto_a_bound_is_reported_where_the_target_has_it) {
  static const curve_fn curves[] = {hump, horns};
  sampling_distribution* proposal = law("beta", "0.05 0.05");
  for (int lost = 0; lost <= 1; ++lost) {
    sampling_target* target = curve_target(&curves[lost], 0, 1);
    sampling_draws* draws[2] = {NULL};
    OK(sampling_importance_sample, target, proposal, 2000, 1, NULL, &draws[0]);
    OK(sampling_rejection_search, target, proposal, 2000, 1, NULL, &draws[1], NULL);
    for (size_t i = 0; i < COUNT(draws); ++i) {
      sampling_summary* summary = summary_of(draws[i], NULL);
      check_warning(summary, "within rounding of a bound", lost, __FILE__, __LINE__);
      sampling_summary_free(summary);
    }
    sampling_target_free(target);
  }
  sampling_distribution_free(proposal);
}

TEST(a_lone_series_with_weights_is_not_judged_as_a_chain) {
  sampling_draws *plain = NULL, *weighted = NULL;
  double rising[200];
  for (size_t i = 0; i < COUNT(rising); ++i) rising[i] = (double)i;
  OK(sampling_draws_from_array, 1, COUNT(rising), 1, rising, &plain);
  OK(sampling_draws_with_log_weights, plain, COUNT(rising), (double[200]){0}, &weighted);
  sampling_summary* summary = summary_of(weighted, NULL);
  DOES_NOT_WARN(summary, "R-hat");
  sampling_summary_free(summary), sampling_draws_free(plain);
}

static double edgy_gamma(double x) { return -0.999 * log(x) - 2 * x; }
static double edgy_beta(double x) { return 3 * log(x) - 0.9 * log1p(-x); }

/* Half of the first proposal's draws round to 0, and 3% of the second's to 1. */
TEST(a_draw_that_rounds_onto_a_bound_keeps_its_weight) {
  static const curve_fn curves[] = {edgy_gamma, edgy_beta};
  const double expected[] = {lgamma(0.001) - 0.001 * log(2), lgamma(4) + lgamma(0.1) - lgamma(4.1)};
  for (size_t i = 0; i < 2; ++i) {
    sampling_target* target = curve_target(&curves[i], 0, i ? 1 : INFINITY);
    sampling_distribution* proposal = i ? law("beta", "3 0.1") : law("gamma", "0.001 1");
    sampling_draws* draws = NULL;
    sampling_summary* summary = NULL;
    OK(sampling_importance_sample, target, proposal, 20000, 1, NULL, &draws);
    OK(sampling_weights_summarize, 20000, sampling_draws_statistic(draws, "log_weight"), NULL, &summary);
    BETWEEN(cell(summary, 0, "se"), 0, 0.001);
    NEAR(cell(summary, 0, "log_normalizer"), expected[i], 4 * cell(summary, 0, "se"));
    sampling_summary_free(summary), sampling_draws_free(draws);
    sampling_target_free(target), sampling_distribution_free(proposal);
  }
}

RUN_TESTS(CASE(a_draw_that_rounds_onto_a_bound_keeps_its_weight),
          CASE(the_errors_of_self_normalized_expectations_equal_their_exact_values),
          CASE(equal_weights_give_the_quantiles_of_the_empirical_distribution),
          CASE(progress_can_stop_annealing_in_its_pilot_and_within_a_run), CASE(pareto_smoothing_equals_that_of_r),
          CASE(huge_log_weights_work_and_impossible_ones_are_refused),
          CASE(systematic_resampling_rounds_each_share_up_or_down_without_bias),
          CASE(estimates_and_the_normalizer_cover_and_their_errors_are_the_real_ones),
          CASE(a_rare_event_has_its_exact_error_and_only_the_self_normalized_form_is_doubted),
          CASE(weighted_draws_are_summarised_resampled_and_reweighted), CASE(a_proposal_that_cannot_serve_is_refused),
          CASE(the_errors_of_a_self_normalized_mean_and_of_normalizers_equal_their_exact_values),
          CASE(weighted_and_resampled_draws_keep_the_doubts_of_their_chains),
          CASE(mass_that_rounds_onto_a_bound_is_reported_where_the_target_has_it),
          CASE(a_lone_series_with_weights_is_not_judged_as_a_chain))

#include "support/survey.h"

enum { kN = 25 };

static double skewed[kN];

static void fill_skewed(void) {
  for (size_t i = 0; i < kN; ++i) skewed[i] = exp(1.5 * sin((double)((i + 1) * (i + 1))));
}

static sampling_summary* built_in(const char* statistic, size_t n, const double* y, const int64_t* strata,
                                  const char* settings) {
  sampling_summary* summary = NULL;
  OK(sampling_bootstrap_values, statistic, n, y, strata, 1, options(settings), &summary, NULL);
  return summary;
}

/* From SciPy 1.17's bootstrap with 4,000,000 resamples. The allowances are 4 sds of its limits at 200,000. */
TEST(intervals_equal_those_of_scipy) {
  static const struct {
    const char *statistic, *settings;
    double low, high, allowances[2];
  } cases[] = {
      {"mean", "replicates=200000", 0.95469, 2.15201, {0.0063, 0.0130}},
      {"mean", "replicates=200000 interval=percentile", 0.90853, 2.08319, {0.0072, 0.0077}},
      {"mean", "replicates=200000 interval=basic", 0.85104, 2.02571, {0.0077, 0.0072}},
      {"variance", "replicates=200000", 1.32307, 3.29469, {0.0192, 0.0124}},
  };
  fill_skewed();
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_summary* summary = built_in(cases[i].statistic, kN, skewed, NULL, cases[i].settings);
    NEAR(cell(summary, 0, "ci_low"), cases[i].low, cases[i].allowances[0]);
    NEAR(cell(summary, 0, "ci_high"), cases[i].high, cases[i].allowances[1]);
    NO_WARNINGS(summary);
    sampling_summary_free(summary);
  }
}

/* For 1, 2, 6 and 11, 13: over all resamples the mean has variance (14 + 2) / 25 within strata and 113.2 / 25 without,
 * and the variance is too low by a fifth. */
TEST(bias_and_standard_error_tend_to_their_exact_values) {
  static const double y[] = {1e9 + 1, 1e9 + 11, 1e9 + 2, 1e9 + 13, 1e9 + 6};
  static const int64_t strata[] = {8, -3, 8, -3, 8};
  const double error = 4 / sqrt(200000);
  for (int stratified = 0; stratified <= 1; ++stratified) {
    sampling_summary* summary = built_in("mean", 5, y, stratified ? strata : NULL, "replicates=200000");
    const double se = sqrt((stratified ? 16 : 113.2) / 25);
    CLOSE(cell(summary, 0, "se"), se, error / sqrt(2));
    NEAR(cell(summary, 0, "bias"), 0, error * se);
    WARNS(summary, stratified ? "shows only 50%" : "shows only 80%");
    sampling_summary_free(summary);
  }
  sampling_summary* summary = built_in("variance", 5, y, NULL, "replicates=200000");
  CLOSE(cell(summary, 0, "estimate"), 113.2 / 4, 1e-12);
  NEAR(cell(summary, 0, "bias"), -113.2 / 4 / 5, error * cell(summary, 0, "se"));
  sampling_summary_free(summary);
}

static int ascending(const void* a, const void* b) {
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

/* The mean, and for a small sample the median and variance too. */
static int moments(size_t n, const int64_t* rows, size_t outputs, double* values, void* user) {
  const double* y = user;
  values[0] = 0;
  for (size_t i = 0; i < n; ++i) values[0] += y[rows[i]] / (double)n;
  if (outputs == 1) return 0;
  double sorted[kN];
  values[2] = 0;
  for (size_t i = 0; i < n; ++i) values[2] += pow((sorted[i] = y[rows[i]]) - values[0], 2) / (double)(n - 1);
  qsort(sorted, n, sizeof *sorted, ascending);
  values[1] = (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
  return 0;
}

TEST(a_callback_gives_what_the_built_in_statistics_do) {
  static const char* const names[] = {"mean", "median", "variance"};
  int64_t strata[kN];
  fill_skewed();
  for (int64_t i = 0; i < kN; ++i) strata[i] = i == 0 ? 9 : i % 2;
  for (size_t variant = 0; variant < 4; ++variant) {
    const size_t n = kN - variant % 2;
    sampling_summary* summary = NULL;
    OK(sampling_bootstrap, n, variant / 2 ? strata : NULL, 3, moments, skewed, 1, NULL, &summary, NULL);
    for (size_t output = 0; output < 3; ++output) {
      sampling_summary* expected = built_in(names[output], n, skewed, variant / 2 ? strata : NULL, "");
      for (size_t k = 0; k < sampling_summary_columns(expected); ++k) {
        const char* column = sampling_summary_column_name(expected, k);
        NEAR(cell(summary, output, column), cell(expected, 0, column), 1e-11);
      }
      sampling_summary_free(expected);
    }
    sampling_summary_free(summary);
  }
}

/* One huge value makes the acceleration matter even among 9000 rows. */
TEST(blocks_of_rows_give_a_large_sample_nearly_the_exact_acceleration) {
  static double y[9000];
  for (size_t i = 0; i < COUNT(y); ++i) y[i] = 1000 / (double)(i + 1);
  sampling_summary* exact = built_in("mean", COUNT(y), y, NULL, "replicates=20000");
  sampling_summary* uncorrected = built_in("mean", COUNT(y), y, NULL, "replicates=20000 interval=percentile");
  sampling_summary* blocked = NULL;
  OK(sampling_bootstrap, COUNT(y), NULL, 1, moments, y, 1, options("replicates=20000"), &blocked, NULL);
  const double correction = cell(exact, 0, "ci_high") - cell(uncorrected, 0, "ci_high");
  BETWEEN(correction, cell(exact, 0, "se") / 2, INFINITY);
  NEAR(cell(blocked, 0, "ci_high"), cell(exact, 0, "ci_high"), correction / 20);
  sampling_summary_free(exact);
  sampling_summary_free(uncorrected);
  sampling_summary_free(blocked);
}

typedef struct {
  double* y;
  size_t calls;
} counted_sample;

static int counted_mean(size_t n, const int64_t* rows, size_t outputs, double* values, void* user) {
  counted_sample* sample = user;
  ++sample->calls;
  return moments(n, rows, outputs, values, sample->y);
}

/* The strata differ far more than the rows within them, which would drown the skewness if blocks took unequally from
 * them. They have 20 rows each, or sizes from 1 to 133. */
TEST(many_strata_share_their_blocks_and_still_give_nearly_the_exact_acceleration) {
  static double y[9000];
  static int64_t strata[COUNT(y)];
  for (int uneven = 0; uneven < 2; ++uneven) {
    for (size_t i = 0; i < COUNT(y); ++i) {
      strata[i] = uneven ? (int64_t)(sqrt(2 * (double)i + 0.25) - 0.5) : (int64_t)i / 20;
      y[i] = 1e4 * (double)strata[i] + 1000 / (double)((i * 101 + 500) % COUNT(y) + 1);
    }
    counted_sample sample = {y, 0};
    sampling_summary* exact = built_in("mean", COUNT(y), y, strata, "");
    sampling_summary* uncorrected = built_in("mean", COUNT(y), y, strata, "interval=percentile");
    sampling_summary* blocked = NULL;
    OK(sampling_bootstrap, COUNT(y), strata, 1, counted_mean, &sample, 1, NULL, &blocked, NULL);
    BETWEEN((double)sample.calls - 2001, 1500, 3400);
    const double correction = cell(exact, 0, "ci_low") - cell(uncorrected, 0, "ci_low");
    BETWEEN(correction, cell(exact, 0, "se") / 10, INFINITY);
    NEAR(cell(blocked, 0, "ci_low"), cell(exact, 0, "ci_low"), correction / 10);
    sampling_summary_free(exact), sampling_summary_free(uncorrected), sampling_summary_free(blocked);
  }
}

TEST(intervals_cover_at_their_nominal_rate) {
  enum { kRuns = 1500 };
  double y[150];
  double covered = 0;
  sampling_rng* rng = new_rng(2);
  for (uint64_t run = 0; run < kRuns; ++run) {
    for (size_t i = 0; i < COUNT(y); ++i) y[i] = -log(sampling_rng_uniform(rng));
    sampling_summary* summary = NULL;
    OK(sampling_bootstrap_values, "mean", COUNT(y), y, NULL, run, options("level=0.9 replicates=500"), &summary, NULL);
    covered += cell(summary, 0, "ci_low") < 1 && 1 < cell(summary, 0, "ci_high");
    sampling_summary_free(summary);
  }
  NEAR(covered / kRuns, 0.9, 4 * sqrt(0.9 * 0.1 / kRuns));
  sampling_rng_free(rng);
}

/* The number of distinct rows, which resamples nearly never match; a constant; and one undefined without row 0. */
static int awkward(size_t n, const int64_t* rows, size_t outputs, double* values, void* user) {
  (void)outputs;
  unsigned seen = 0;
  for (size_t i = 0; i < n; ++i) seen |= 1U << rows[i];
  values[0] = __builtin_popcount(seen);
  values[1] = 4;
  if (seen & 1) values[2] = (double)rows[0];
  return *(const int*)user;
}

TEST(what_the_bootstrap_cannot_do_is_flagged_or_refused) {
  sampling_summary* summary = NULL;
  sampling_draws* draws = NULL;
  int code = 0;
  OK(sampling_bootstrap, kN, NULL, 3, awkward, &code, 1, NULL, &summary, NULL);
  WARNS_ABOUT(summary, "undefined_interval", "row 0 statistic[0], row 2 statistic[2]");
  WARNS(summary, "For statistic[0] and statistic[2], the BCa interval is undefined");
  WARNS_ABOUT(summary, "zero_se", "row 1 statistic[1]");
  HAS_WARNING(summary, "dropped_replicates");
  NEAR(cell(summary, 1, "ci_low"), NAN, 0);
  sampling_summary_free(summary);
  code = 1;
  OK(sampling_bootstrap, kN, NULL, 3, awkward, &code, 1, NULL, &summary, NULL);
  HAS_WARNING(summary, "undefined_estimate");
  sampling_summary_free(summary);
  fill_skewed();
  WARNS_ABOUT(summary = built_in("mean", kN, skewed, NULL, "replicates=50"), "few_replicates", "row 0 mean");
  sampling_summary_free(summary);

  const sampling_status invalid = SAMPLING_INVALID_ARGUMENT;
  code = -1;
  FAILS(SAMPLING_ABORTED, "asked to stop", sampling_bootstrap, kN, NULL, 3, awkward, &code, 1, NULL, &summary, &draws);
  assert_true(!summary && !draws);
  FAILS(invalid, "statistic is NULL", sampling_bootstrap, kN, NULL, 1, NULL, NULL, 1, NULL, &summary, NULL);
  FAILS(invalid, "outputs is 0", sampling_bootstrap, kN, NULL, 0, awkward, NULL, 1, NULL, &summary, NULL);
  FAILS(invalid, "at least 2 rows", sampling_bootstrap_values, "mean", 1, skewed, NULL, 1, NULL, &summary, NULL);
  FAILS(invalid, "Unknown statistic", sampling_bootstrap_values, "mode", kN, skewed, NULL, 1, NULL, &summary, NULL);
  skewed[3] = NAN;
  FAILS(invalid, "y[3] is NaN", sampling_bootstrap_values, "mean", kN, skewed, NULL, 1, NULL, &summary, NULL);
}

TEST(one_small_stratum_among_large_ones_is_reported) {
  double y[102];
  int64_t strata[102];
  for (int i = 0; i < 102; ++i) y[i] = i < 100 ? i % 7 : 1000 * (i - 99), strata[i] = i >= 100;
  sampling_summary* summary = NULL;
  OK(sampling_bootstrap_values, "mean", 102, y, strata, 1, NULL, &summary, NULL);
  WARNS(summary, "2 rows in the smallest stratum, the bootstrap shows only 50% of its variance");
  sampling_summary_free(summary);
}

RUN_TESTS(CASE(intervals_equal_those_of_scipy), CASE(bias_and_standard_error_tend_to_their_exact_values),
          CASE(a_callback_gives_what_the_built_in_statistics_do),
          CASE(blocks_of_rows_give_a_large_sample_nearly_the_exact_acceleration),
          CASE(many_strata_share_their_blocks_and_still_give_nearly_the_exact_acceleration),
          CASE(intervals_cover_at_their_nominal_rate), CASE(what_the_bootstrap_cannot_do_is_flagged_or_refused),
          CASE(one_small_stratum_among_large_ones_is_reported))

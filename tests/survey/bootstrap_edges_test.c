/* The bootstrap of statistics that are not smooth: clipped, tied or extreme. */
#include "support/survey.h"

enum { kMostRows = 100 };

static double one_to_ten(sampling_rng* rng) { return 1 + floor(10 * sampling_rng_uniform(rng)); }
static double one_to_five(sampling_rng* rng) { return 1 + floor(5 * sampling_rng_uniform(rng)); }
static double exponential(sampling_rng* rng) { return -log(sampling_rng_uniform(rng)); }
static double often_zero(sampling_rng* rng) { return sampling_rng_uniform(rng) < 0.45 ? 0 : exponential(rng); }
static double near_zero(sampling_rng* rng) { return 0.2 + sampling_rng_normal(rng); }
static double rare_one(sampling_rng* rng) { return sampling_rng_uniform(rng) < 0.1; }

static double mean(size_t n, double* y) {
  double sum = 0;
  for (size_t i = 0; i < n; ++i) sum += y[i] / (double)n;
  return sum;
}

/* Moves the `count` largest values to the front, descending, and returns the last of them. */
static double largest(size_t count, size_t n, double* y) {
  for (size_t k = 0; k < count; ++k) {
    size_t best = k;
    for (size_t i = k; i < n; ++i) best = y[i] > y[best] ? i : best;
    const double displaced = y[k];
    y[k] = y[best], y[best] = displaced;
  }
  return y[count - 1];
}

static double maximum(size_t n, double* y) { return largest(1, n, y); }
static double second_largest(size_t n, double* y) { return largest(2, n, y); }
static double median(size_t n, double* y) { return largest((n + 1) / 2, n, y); }
static double clipped_below(size_t n, double* y) { return fmax(mean(n, y), 0); }
static double clipped_above(size_t n, double* y) { return fmin(mean(n, y), 0.4); }
static double shrunk(size_t n, double* y) { return mean(n, y) - fmax(-0.1, fmin(mean(n, y), 0.1)); }

static double minimum(size_t n, double* y) {
  double least = y[0];
  for (size_t i = 0; i < n; ++i) least = fmin(least, y[i]);
  return least;
}

static double range(size_t n, double* y) { return maximum(n, y) - minimum(n, y); }

typedef struct {
  size_t n;
  double (*draw)(sampling_rng* rng);
  double (*statistic)(size_t n, double* y); /* NULL for the built-in median */
  double truth;
  int stratified;
} problem;

typedef struct {
  const problem* problem;
  double y[kMostRows];
} sample;

static int evaluate(size_t n, const int64_t* rows, size_t outputs, double* values, void* user) {
  (void)outputs;
  const sample* s = user;
  double y[kMostRows] = {0};
  for (size_t i = 0; i < n; ++i) y[i] = s->y[rows[i]];
  *values = s->problem->statistic(n, y);
  return 0;
}

static sampling_summary* bootstrap(sample* s, uint64_t seed, const char* settings) {
  int64_t labels[kMostRows];
  for (int64_t i = 0; i < kMostRows; ++i) labels[i] = i % 2;
  const int64_t* strata = s->problem->stratified ? labels : NULL;
  sampling_summary* summary = NULL;
  if (s->problem->statistic) {
    OK(sampling_bootstrap, s->problem->n, strata, 1, evaluate, s, seed, options(settings), &summary, NULL);
  } else {
    OK(sampling_bootstrap_values, "median", s->problem->n, s->y, strata, seed, options(settings), &summary, NULL);
  }
  return summary;
}

/* Shares of the runs. */
typedef struct {
  double covered, at_edge, missed_quietly;
} rates;

static rates simulate(const problem* p, uint64_t runs, const char* settings) {
  rates found = {0, 0, 0};
  sampling_rng* rng = new_rng(1);
  for (uint64_t run = 0; run < runs; ++run) {
    sample s = {p, {0}};
    for (size_t i = 0; i < p->n; ++i) s.y[i] = p->draw(rng);
    sampling_summary* summary = bootstrap(&s, run, settings);
    const int covered = cell(summary, 0, "ci_low") <= p->truth && p->truth <= cell(summary, 0, "ci_high");
    found.covered += covered / (double)runs;
    found.missed_quietly += (!covered && sampling_summary_warnings(summary) == 0) / (double)runs;
    for (size_t w = 0; w < sampling_summary_warnings(summary); ++w)
      found.at_edge += (strcmp(sampling_summary_warning_code(summary, w), "replicates_at_edge") == 0) / (double)runs;
    sampling_summary_free(summary);
  }
  sampling_rng_free(rng);
  return found;
}

/* Each is a monotone function of a mean or a rank, for which percentiles are right. Both intervals see the same
 * samples and resamples, so few runs can tell them apart. */
TEST(at_an_atom_the_default_interval_covers_as_often_as_the_percentile_one) {
  static const problem problems[] = {{30, near_zero, clipped_below, 0.2, 0},
                                     {30, near_zero, clipped_above, 0.2, 1},
                                     {30, near_zero, shrunk, 0.1, 0},
                                     {21, often_zero, NULL, 0.09531, 0}};
  enum { kRuns = 500 };
  for (size_t i = 0; i < COUNT(problems); ++i) {
    const rates found = simulate(&problems[i], kRuns, "replicates=500");
    BETWEEN(found.covered, simulate(&problems[i], kRuns, "replicates=500 interval=percentile").covered - 0.015, 1);
    NEAR(found.covered, 0.94, 4 * sqrt(0.94 * 0.06 / kRuns));
    BETWEEN(found.at_edge, 0, 0.02);
  }
}

/* The second largest of 50 is their quantile at 0.97. */
TEST(a_statistic_at_the_edge_of_the_sample_seldom_misses_without_a_warning) {
  static const problem problems[] = {
      {15, one_to_ten, maximum, 10, 0},        {15, one_to_ten, minimum, 1, 0},
      {15, one_to_ten, range, 9, 0},           {40, sampling_rng_uniform, maximum, 1, 1},
      {40, sampling_rng_uniform, range, 1, 0}, {50, exponential, second_largest, 3.50656, 0}};
  for (size_t i = 0; i < COUNT(problems); ++i) {
    const rates found = simulate(&problems[i], 100, i % 2 ? "" : "interval=percentile");
    BETWEEN(found.covered, 0, 0.9);
    BETWEEN(found.at_edge, 0.8, 1.001);
    BETWEEN(found.missed_quietly, 0, 0.05);
  }
}

TEST(means_proportions_and_medians_are_not_said_to_be_at_an_edge) {
  static const problem problems[] = {{30, exponential, mean, 1, 0},
                                     {30, rare_one, mean, 0.1, 0},
                                     {21, exponential, NULL, 0.693147, 0},
                                     {15, one_to_five, median, 3, 0},
                                     {40, one_to_five, NULL, 3, 1}};
  for (size_t i = 0; i < COUNT(problems); ++i) BETWEEN(simulate(&problems[i], 100, "").at_edge, 0, 0.03);
}

/* For 2 successes in 100 the count in a resample is binomial, with chances of 0.1326, 0.2707 and 0.2734 for 0, 1 and 2.
 * That gives BCa a bias of 0.1004. With an acceleration of 0.1143 it reads at 0.9974, where the count is 7. The count
 * at 0.975 is 5, and the exact upper limit is 7.04. Rounding in the callback's sum must not hide the ties. */
TEST(a_rare_proportion_keeps_its_correction) {
  static const problem p = {100, NULL, mean, 0, 0};
  sample s = {&p, {0}};
  for (size_t i = 0; i < p.n; ++i) s.y[i] = i < 2 ? 1.1 : 0.1;
  sampling_summary* summary = bootstrap(&s, 1, "replicates=50000");
  NEAR(cell(summary, 0, "ci_high"), 0.17, 1e-12);
  NO_WARNINGS(summary);
  sampling_summary_free(summary);
}

TEST(the_basic_interval_warns_of_an_atom_and_a_maximum_does_not_ask_for_more_replicates) {
  problem p = {30, NULL, clipped_below, 0, 0};
  sample s = {&p, {0}};
  for (int at_atom = 0; at_atom < 2; ++at_atom) {
    for (size_t i = 0; i < p.n; ++i) s.y[i] = sin((double)(i * i)) + (at_atom ? -0.2 : 1);
    sampling_summary* summary = bootstrap(&s, 1, "interval=basic");
    HAS_WARNING_IF(summary, "tied_replicates", at_atom);
    sampling_summary_free(summary);
  }
  p.statistic = maximum;
  sampling_summary* summary = bootstrap(&s, 1, "");
  WARNS_ABOUT(summary, "replicates_at_edge", "row 0 statistic[0]");
  LACKS_WARNING(summary, "few_replicates");
  sampling_summary_free(summary);
}

RUN_TESTS(CASE(at_an_atom_the_default_interval_covers_as_often_as_the_percentile_one),
          CASE(a_statistic_at_the_edge_of_the_sample_seldom_misses_without_a_warning),
          CASE(means_proportions_and_medians_are_not_said_to_be_at_an_edge),
          CASE(a_rare_proportion_keeps_its_correction),
          CASE(the_basic_interval_warns_of_an_atom_and_a_maximum_does_not_ask_for_more_replicates))

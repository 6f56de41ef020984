/* Each design is drawn until every possible sample has appeared. The chance of each comes from the design's definition,
 * so inclusion probabilities, unbiasedness and the variance formula must then hold exactly. */
#include "support/survey.h"

enum { kRows = 9, kKeys = 1 << 2 * kRows, kDraws = 60000, kMostSamples = 600 };

static const double kY[kRows] = {3, 41, 7, 19, -5, 23, 11, 2, 30};
static const double kSizes[kRows] = {1, 9, 2, 4, 1.5, 30, 3, 5, 6};
static const int64_t kDomains[kRows] = {1, 2, 1, 1, 2, 1, 2, 2, 1};
static const int64_t kHalves[kRows] = {-7, 40, 40, -7, 40, -7, 40, -7, 40}; /* 4 and 5 rows */
static const int64_t kThirds[kRows] = {5, 6, 7, 5, 6, 7, 6, 6, 7};          /* 2, 4 and 3 rows */

typedef struct {
  const char* method;
  const int64_t *strata, *clusters;
  const double* sizes;
  const char* settings;
} stage;

/* `times` says how often each row is in the sample. */
typedef double (*chance_fn)(const int* times);

static double choose(int n, int k) { return k < 0 || k > n ? 0 : k == 0 ? 1 : choose(n - 1, k - 1) * n / k; }

/* Among the rows with this label, or all if there are no labels. */
static int drawn(const int* times, const int64_t* labels, int64_t label) {
  int count = 0;
  for (size_t row = 0; row < kRows; ++row) count += !labels || labels[row] == label ? times[row] : 0;
  return count;
}

static const int kAll[kRows] = {1, 1, 1, 1, 1, 1, 1, 1, 1};

static double simply(const int* times, const int64_t* labels, int64_t label, int n) {
  return drawn(times, labels, label) == n ? 1 / choose(drawn(kAll, labels, label), n) : 0;
}

static double independently(const int* times, const int64_t* labels, int64_t label, double p) {
  return pow(p, drawn(times, labels, label)) * pow(1 - p, drawn(kAll, labels, label) - drawn(times, labels, label));
}

static double simple(const int* times) { return simply(times, NULL, 0, 3); }

static double stratified(const int* times) { return simply(times, kHalves, -7, 2) * simply(times, kHalves, 40, 3); }

static double bernoulli(const int* times) { return independently(times, NULL, 0, 0.5); }

static double with_replacement(const int* times) {
  double orders = 6;
  for (size_t row = 0; row < kRows; ++row) orders /= tgamma(times[row] + 1);
  return orders / pow(kRows, 3);
}

/* For 3 units: the one of size 30 is certain, and the others share 2 by their sizes, which sum to 31.5. */
static double pps(size_t row) { return row == 5 ? 1 : 2 * kSizes[row] / 31.5; }

/* Sampford's own procedure: one unit by pi, one by pi / (1 - pi), and again if they are the same. */
static double sampford_pair(size_t count, const double* pi, const int* times) {
  double wanted = 0;
  double all = 0;
  for (size_t i = 0; i < count; ++i) {
    for (size_t j = 0; j < count; ++j) {
      if (i == j || pi[i] == 1 || pi[j] == 1) continue;
      all += pi[i] * pi[j] / (1 - pi[j]);
      wanted += times[i] && times[j] ? pi[i] * pi[j] / (1 - pi[j]) : 0;
    }
  }
  return wanted / all;
}

static double sampford(const int* times) {
  double pi[kRows];
  for (size_t row = 0; row < kRows; ++row) pi[row] = pps(row);
  return sampford_pair(kRows, pi, times);
}

static double clusters(const int* times) { return drawn(times, NULL, 0) > 0 ? 1.0 / 3 : 0; }

/* Two rows from each cluster that appears. */
static double subsamples(const int* times) {
  double chance = 1;
  for (int64_t label = 5; label <= 7; ++label)
    chance *= drawn(times, kThirds, label) ? simply(times, kThirds, label, 2) : 1;
  return chance;
}

static double two_stages(const int* times) { return subsamples(times) / 3; }

static double bernoulli_then_simple(const int* times) { return subsamples(times) / 8; }

static double sampford_then_simple(const int* times) {
  const int appear[] = {drawn(times, kThirds, 5), drawn(times, kThirds, 6), drawn(times, kThirds, 7)};
  return subsamples(times) * sampford_pair(3, (const double[]){4.0 / 9, 8.0 / 9, 6.0 / 9}, appear);
}

typedef struct {
  double times_seen, chance;
  double totals[3], variances[3]; /* of the whole and of each domain */
} outcome;

static void observe(const sampling_selection* selection, outcome* o) {
  sampling_design* design = design_of(selection);
  const size_t n = sampling_selection_rows(selection);
  double* y = values_of(selection, kY);
  int64_t domains[kRows];
  for (size_t i = 0; i < n; ++i) domains[i] = kDomains[sampling_selection_indices(selection)[i]];
  for (int by_domain = 0; by_domain <= 1; ++by_domain) {
    sampling_summary* summary = estimate(design, "total", y, by_domain && n > 0 ? domains : NULL, "lonely_psu=remove");
    for (size_t row = 0; row < sampling_summary_rows(summary); ++row) {
      const long which = strtol(sampling_summary_row_name(summary, row), NULL, 10);
      o->totals[which] = cell(summary, row, "estimate");
      o->variances[which] = pow(cell(summary, row, "se"), 2);
    }
    sampling_summary_free(summary);
  }
  free(y);
  sampling_design_free(design);
}

static void check_moments(const outcome* outcomes, size_t count, int has_variance) {
  for (int64_t which = 0; which < 3; ++which) {
    double truth = 0;
    for (size_t row = 0; row < kRows; ++row) truth += which == 0 || kDomains[row] == which ? kY[row] : 0;
    double mean = 0;
    double variance = 0;
    double mean_estimated_variance = 0;
    for (const outcome* o = outcomes; o < outcomes + count; ++o) {
      mean += o->chance * o->totals[which];
      variance += o->chance * pow(o->totals[which] - truth, 2);
      mean_estimated_variance += o->chance * o->variances[which];
    }
    CLOSE(mean, truth, 1e-12);
    if (has_variance) CLOSE(mean_estimated_variance, variance, 1e-12);
  }
}

static void enumerate(const stage* stages, chance_fn chance, int has_variance) {
  sampling_frame* frame = NULL;
  OK(sampling_frame_new, kRows, &frame);
  for (const stage* s = stages; s->method; ++s) {
    OK(sampling_frame_add_stage, frame, s->method, kRows, s->strata, s->clusters, s->sizes, options(s->settings));
  }
  size_t* positions = allocate(kKeys, sizeof *positions);
  outcome* outcomes = allocate(kMostSamples, sizeof *outcomes);
  size_t count = 0;
  double stated[kRows] = {0};
  double inclusion[kRows] = {0};
  sampling_rng* rng = new_rng(1);
  for (int draw = 0; draw < kDraws; ++draw) {
    sampling_selection* selection = NULL;
    OK(sampling_frame_select, frame, rng, &selection);
    int times[kRows] = {0};
    size_t key = 0;
    for (size_t i = 0; i < sampling_selection_rows(selection); ++i) {
      const int64_t row = sampling_selection_indices(selection)[i];
      assert_true(i == 0 || row >= sampling_selection_indices(selection)[i - 1]);
      ++times[row];
      key += (size_t)1 << 2 * row;
      stated[row] = sampling_selection_probabilities(selection)[i];
    }
    if (positions[key] == 0) {
      assert_true(count < kMostSamples);
      positions[key] = ++count;
      outcomes[count - 1].chance = chance(times);
      observe(selection, &outcomes[count - 1]);
      for (size_t row = 0; row < kRows; ++row) inclusion[row] += times[row] ? chance(times) : 0;
    }
    ++outcomes[positions[key] - 1].times_seen;
    sampling_selection_free(selection);
  }

  double observed[kMostSamples];
  double expected[kMostSamples];
  double covered = 0;
  for (size_t i = 0; i < count; ++i) {
    observed[i] = outcomes[i].times_seen;
    expected[i] = outcomes[i].chance * kDraws;
    covered += outcomes[i].chance;
  }
  CLOSE(covered, 1, 1e-12);
  check_frequencies(count, observed, expected);
  for (size_t row = 0; row < kRows; ++row) CLOSE(stated[row], inclusion[row], 1e-12);
  check_moments(outcomes, count, has_variance);
  sampling_rng_free(rng);
  sampling_frame_free(frame);
  free(outcomes);
  free(positions);
}

#define STAGES(...) ((const stage[]){__VA_ARGS__, {0}})

static const stage kTwoRows = {"simple", NULL, NULL, NULL, "n=2"};
static const stage kTwoClusters = {"simple", NULL, kThirds, NULL, "n=2"};

TEST(simple_sampling) { enumerate(STAGES({"simple", NULL, NULL, NULL, "n=3"}), simple, 1); }

TEST(sampling_with_replacement) {
  enumerate(STAGES({"with_replacement", NULL, NULL, NULL, "n=3"}), with_replacement, 1);
}

TEST(stratified_sampling) { enumerate(STAGES({"simple", kHalves, NULL, NULL, "stratum_n=2,3"}), stratified, 1); }

TEST(cluster_sampling) { enumerate(STAGES(kTwoClusters), clusters, 1); }

TEST(bernoulli_sampling) { enumerate(STAGES({"bernoulli", NULL, NULL, NULL, "fraction=0.5"}), bernoulli, 1); }

TEST(sampford_sampling) { enumerate(STAGES({"pps_sampford", NULL, NULL, kSizes, "n=3"}), sampford, 1); }

TEST(two_stage_sampling) {
  enumerate(STAGES(kTwoClusters, kTwoRows), two_stages, 1);
  enumerate(STAGES({"bernoulli", NULL, kThirds, NULL, "fraction=0.5"}, kTwoRows), bernoulli_then_simple, 1);
  enumerate(STAGES({"pps_sampford", NULL, kThirds, NULL, "n=2"}, kTwoRows), sampford_then_simple, 1);
}

/* Sizes near each other, so that no sample is too rare to appear. */
static const double kMildSizes[kRows] = {4, 5, 6, 4, 5, 100, 6, 4, 6};

static double mild_poisson(const int* times) {
  double chance = 1;
  for (size_t row = 0; row < kRows; ++row)
    chance *= row == 5 ? times[row] : times[row] ? kMildSizes[row] / 10 : 1 - kMildSizes[row] / 10;
  return chance;
}

TEST(poisson_sampling) { enumerate(STAGES({"poisson", NULL, NULL, kMildSizes, "n=5"}), mild_poisson, 1); }

/* 9 / 4 apart: each of the nine starts gives a different sample. */
static double systematic(const int* times) { return drawn(times, NULL, 0) == 4 ? 1.0 / 9 : 0; }

/* The length of the range of starts u for which the points u and u + 1 fall on the sample's two uncertain units. */
static double pps_systematic(const int* times) {
  double low = 0;
  double high = 1;
  double start = 0;
  for (size_t row = 0, found = 0; row < kRows; ++row) {
    if (pps(row) == 1) continue;
    if (times[row]) {
      low = fmax(low, start - (double)found);
      high = fmin(high, start + pps(row) - (double)found++);
    }
    start += pps(row);
  }
  return high - low;
}

TEST(systematic_sampling) {
  enumerate(STAGES({"systematic", NULL, NULL, NULL, "n=4"}), systematic, 0);
  enumerate(STAGES({"pps_systematic", NULL, NULL, kSizes, "n=3"}), pps_systematic, 0);
}

/* The chance that the pivotal method ends in this sample from these probabilities, with `carrier` holding the rest of
 * the duels so far and the other undecided units still in random order. */
static double duels(const int* times, unsigned left, size_t carrier, double carried) {
  if (left == 0) return times[carrier] == (carried > 0.5);
  double chance = 0;
  for (size_t unit = 0; unit < kRows; ++unit) {
    if (!(left >> unit & 1)) continue;
    const double both = carried + pps(unit);
    const int filled = both >= 1;
    const double rest = both - filled;
    const double keeps = filled ? (1 - carried) / (2 - both) : carried / both;
    if (times[unit] == filled) chance += keeps * duels(times, left ^ 1U << unit, carrier, rest);
    if (times[carrier] == filled) chance += (1 - keeps) * duels(times, left ^ 1U << unit, unit, rest);
  }
  return chance / __builtin_popcount(left);
}

static double pivotal(const int* times) {
  const unsigned open = 0x1ff ^ 1U << 5;
  double chance = 0;
  for (size_t first = 0; first < kRows; ++first)
    chance += first == 5 ? 0 : duels(times, open ^ 1U << first, first, pps(first)) / 8;
  return chance;
}

TEST(pivotal_sampling) { enumerate(STAGES({"pps_pivotal", NULL, NULL, kSizes, "n=3"}), pivotal, 0); }

/* Stratum -7 has rows 0, 3, 5 and 7, taken whole at the first two stages. Stratum 40 has clusters {1, 2, 4}, {6} and
 * {8}; the first of them has subclusters {1, 2} and {4}. */
static const int64_t kTop[kRows] = {1, 1, 1, 1, 1, 1, 2, 1, 3};
static const int64_t kMiddle[kRows] = {1, 1, 1, 1, 2, 1, 1, 1, 1};

static double three_stages(const int* times) {
  const int first_cluster = times[1] + times[2] + times[4] > 0;
  /* Two of the three clusters; each subcluster with chance a half; two rows of a subcluster. */
  const double whole_stratum = drawn(times, kHalves, -7) ? 0.5 * simply(times, kHalves, -7, 2) : 0.5;
  const double pairs = (times[8] ? 0 : 0.125) + (times[6] ? 0 : 0.125) + (first_cluster ? 0 : 0.25);
  return whole_stratum * pairs / 3;
}

TEST(three_stage_sampling_with_strata_and_units_that_yield_no_rows) {
  enumerate(STAGES({"simple", kHalves, kTop, NULL, "stratum_n=1,2"}, {"bernoulli", NULL, kMiddle, NULL, "fraction=0.5"},
                   {"simple", NULL, NULL, NULL, "n=2 if_fewer=take_all"}),
            three_stages, 1);
}

RUN_TESTS(CASE(simple_sampling), CASE(sampling_with_replacement), CASE(stratified_sampling), CASE(cluster_sampling),
          CASE(bernoulli_sampling), CASE(poisson_sampling), CASE(sampford_sampling), CASE(two_stage_sampling),
          CASE(systematic_sampling), CASE(pivotal_sampling),
          CASE(three_stage_sampling_with_strata_and_units_that_yield_no_rows))

#include "support/check.h"

static sampling_reservoir* reservoir(const char* method, size_t size, uint64_t seed, const char* settings) {
  sampling_reservoir* made = NULL;
  OK(sampling_reservoir_new, method, size, seed, options(settings), &made);
  return made;
}

/* The two items that are kept of shards of 2 and 8. */
static void merged_pair(const char* method, uint64_t seed, const double* weights, int64_t pair[2]) {
  sampling_reservoir* shards[] = {reservoir(method, 2, seed, ""), reservoir(method, 2, seed, "first_id=2")};
  OK(sampling_reservoir_add, shards[0], 2, NULL, weights, NULL, NULL, NULL);
  OK(sampling_reservoir_add, shards[1], 8, NULL, weights ? weights + 2 : NULL, NULL, NULL, NULL);
  OK(sampling_reservoir_merge, shards[seed % 2], shards[1 - seed % 2], 0, NULL);
  assert_int_equal(sampling_reservoir_seen(shards[seed % 2]), 10);
  OK(sampling_reservoir_read, shards[seed % 2], 2, pair, NULL, NULL, NULL);
  sampling_reservoir_free(shards[0]), sampling_reservoir_free(shards[1]);
}

TEST(after_a_merge_every_pair_is_equally_likely) {
  const double runs = 45000;
  double from_first[3] = {0}, pairs[100] = {0}, expected[100] = {0};
  for (uint64_t seed = 0; seed < (uint64_t)runs; ++seed) {
    int64_t pair[2];
    merged_pair("simple", seed, NULL, pair);
    ++from_first[(pair[0] < 2) + (pair[1] < 2)];
    ++pairs[10 * pair[0] + pair[1]];
  }
  check_frequencies(3, from_first, (double[]){runs * 28 / 45, runs * 16 / 45, runs / 45});
  for (size_t at = 0; at < 100; ++at) expected[at] = at / 10 < at % 10 ? runs / 45 : 0;
  check_frequencies(100, pairs, expected);
}

TEST(weighted_pairs_have_the_chances_of_successive_draws_at_any_scale) {
  static const double kWeights[] = {9, 1, 2, 0, 3, 1, 4, 5, 2, 3}, kScales[] = {1, 0x1p-1070, 1e306};
  const double runs = 30000;
  for (size_t s = 0; s < COUNT(kScales); ++s) {
    double weights[10], pairs[100] = {0}, expected[100] = {0};
    for (size_t i = 0; i < 10; ++i) weights[i] = kWeights[i] * kScales[s];
    for (uint64_t seed = 0; seed < (uint64_t)runs; ++seed) {
      int64_t pair[2];
      merged_pair("weighted", seed, weights, pair);
      ++pairs[10 * pair[0] + pair[1]];
    }
    for (size_t at = 0; at < 100; ++at) {
      const double a = kWeights[at / 10], b = kWeights[at % 10];
      if (at / 10 < at % 10) expected[at] = runs * a * b / 30 * (1 / (30 - a) + 1 / (30 - b));
    }
    check_frequencies(100, pairs, expected);
  }
}

TEST(a_long_stream_is_sampled_evenly_with_independent_gaps) {
  enum { kItems = 20000000, kKept = 20000 };
  static int64_t ids[kKept];
  static double places[kKept], gaps[kKept];
  sampling_reservoir* r = reservoir("simple", kKept, 1, "");
  for (size_t batch = 0; batch < 100; ++batch)
    OK(sampling_reservoir_add, r, kItems / 100, NULL, NULL, NULL, NULL, NULL);
  OK(sampling_reservoir_read, r, kKept, ids, NULL, NULL, NULL);
  for (size_t i = 0; i < kKept; ++i) {
    places[i] = ((double)ids[i] + 0.5) / kItems;
    gaps[i] = exp(-((double)(ids[i] - (i ? ids[i - 1] : -1)) - 0.5) * kKept / kItems);
  }
  check_uniform(kKept, places);
  check_uniform(kKept, gaps);
  sampling_reservoir_free(r);
}

enum { kStream = 3000, kRows = 10 + 10 + 25 };
static int64_t ids[kStream], strata[kStream];
static double weights[kStream], values[kStream];

static sampling_reservoir* stratified(const char* method, uint64_t seed) {
  for (int64_t i = 0; i < kStream; ++i) {
    ids[i] = (i * 7919 % kStream - 1500) * 1000003;
    strata[i] = i % 6 < 2 ? i % 6 - 1 : 77;
    weights[i] = (double)(1 + i % 11);
    values[i] = weights[i] + (double)(i % 5);
  }
  return reservoir(method, 10, seed, "dim=1 stratum_labels=77 stratum_n=25");
}

/* `store` follows the slots as a caller's would. */
static void feed(sampling_reservoir* r, const char* method, size_t first, size_t n, int64_t store[kRows]) {
  int64_t slots[kStream];
  OK(sampling_reservoir_add, r, n, ids + first, *method == 'w' ? weights + first : NULL, strata + first, values + first,
     slots);
  for (size_t i = 0; i < n; ++i) {
    if (slots[i] >= 0) store[slots[i]] = ids[first + i];
  }
}

typedef struct {
  int64_t ids[kRows], strata[kRows];
  double values[kRows], weights[kRows];
} contents;

static contents contents_of(sampling_reservoir* r, const int64_t store[kRows]) {
  contents read;
  int64_t slots[kRows];
  OK(sampling_reservoir_read, r, kRows, read.ids, slots, read.strata, read.values);
  for (size_t i = 0; i < kRows; ++i) assert_int_equal(store[slots[i]], read.ids[i]);
  sampling_design* design = NULL;
  OK(sampling_reservoir_design, r, &design);
  memcpy(read.weights, sampling_design_weights(design), sizeof read.weights);
  sampling_design_free(design);
  sampling_reservoir_free(r);
  return read;
}

static void check_any_cut(const char* method) {
  int64_t store[kRows];
  sampling_reservoir* whole = stratified(method, 4);
  feed(whole, method, 0, kStream, store);
  const contents expected = contents_of(whole, store);
  sampling_rng* rng = new_rng(1);
  for (int trial = 0; trial < 50; ++trial) {
    sampling_reservoir* shards[4];
    int64_t stores[4][kRows];
    for (size_t s = 0; s < 4; ++s) shards[s] = stratified(method, 4);
    for (size_t end = kStream, n = 0; end > 0; end -= n) {
      n = sampling_rng_bits(rng) % (end / 2 + 2);
      const size_t s = sampling_rng_bits(rng) % 4;
      feed(shards[s], method, end - n, n, stores[s]);
    }
    for (size_t s = 3; s > 0; --s) {
      const size_t into = sampling_rng_bits(rng) % s, n = sampling_reservoir_rows(shards[s]);
      int64_t slots[kRows];
      OK(sampling_reservoir_merge, shards[into], shards[s], n, slots);
      for (size_t i = 0; i < n; ++i) {
        if (slots[i] >= 0) stores[into][slots[i]] = stores[s][i];
      }
      sampling_reservoir_free(shards[s]);
    }
    const contents merged = contents_of(shards[0], stores[0]);
    assert_memory_equal(&merged, &expected, sizeof expected);
  }
  sampling_rng_free(rng);
}

TEST(the_sample_does_not_depend_on_order_batches_or_shards) {
  check_any_cut("simple");
  check_any_cut("weighted");
}

static sampling_summary* total_of(const sampling_reservoir* r) {
  double y[kRows];
  sampling_design* design = NULL;
  sampling_summary* summary = NULL;
  OK(sampling_reservoir_read, r, sampling_reservoir_rows(r), NULL, NULL, NULL, y);
  OK(sampling_reservoir_design, r, &design);
  OK(sampling_design_estimate, design, "total", sampling_reservoir_rows(r), y, NULL, NULL, NULL, &summary);
  sampling_design_free(design);
  return summary;
}

TEST(designs_give_unbiased_totals_and_variances) {
  static const char* const methods[] = {"simple", "weighted"};
  const double runs = 4000;
  for (size_t m = 0; m < COUNT(methods); ++m) {
    double error = 0, squares = 0, variances = 0;
    for (uint64_t seed = 0; seed < (uint64_t)runs; ++seed) {
      int64_t store[kRows];
      sampling_reservoir* r = stratified(methods[m], seed);
      feed(r, methods[m], 0, 165, store); /* whose values sum to 165 x (6 + 2) */
      sampling_summary* summary = total_of(r);
      error += (cell(summary, 0, "estimate") - 1320) / runs;
      squares += pow(cell(summary, 0, "estimate") - 1320, 2) / runs;
      variances += pow(cell(summary, 0, "se"), 2) / runs;
      sampling_summary_free(summary);
      sampling_reservoir_free(r);
    }
    NEAR(error, 0, 4 * sqrt(squares / runs));
    CLOSE(variances, squares, 4 * sqrt(2 / runs));
  }
}

TEST(a_short_stream_is_kept_whole_and_has_no_error) {
  for (int weighted = 0; weighted < 2; ++weighted) {
    sampling_reservoir* r = reservoir(weighted ? "weighted" : "simple", 4000000000, 1, "dim=1");
    const double y[] = {1, 2, 4};
    OK(sampling_reservoir_add, r, 3, NULL, weighted ? y : NULL, NULL, y, NULL);
    sampling_summary* summary = total_of(r);
    NEAR(cell(summary, 0, "estimate"), 7, 0);
    NEAR(cell(summary, 0, "se"), 0, 0);
    sampling_summary_free(summary);
    sampling_reservoir_free(r);
  }
}

TEST(an_edge_that_comes_again_is_kept_once_with_a_warning) {
  const int64_t from[] = {1, 2, 1, 3}, to[] = {2, 1, 3, 4};
  int64_t edges[4], slots[4];
  OK(sampling_edge_ids, 4, from, to, 1, edges);
  assert_int_not_equal(edges[0], edges[1]);
  OK(sampling_edge_ids, 4, from, to, 0, edges);
  sampling_reservoir* r = reservoir("weighted", 9, 1, "dim=1");
  const double y[] = {1, 1, 1, 0};
  OK(sampling_reservoir_add, r, 4, edges, y, NULL, y, slots);
  assert_memory_equal(slots, ((int64_t[]){0, -1, 1, -1}), sizeof slots);
  sampling_summary* summary = total_of(r);
  HAS_WARNING(summary, "repeated_ids");
  HAS_WARNING(summary, "undercoverage");
  sampling_summary_free(summary);
  sampling_reservoir_free(r);
}

TEST(bad_input_is_refused_and_changes_nothing) {
  sampling_reservoir* r = reservoir("weighted", 2, 1, "");
  OK(sampling_reservoir_add, r, 1, NULL, (double[]){1}, NULL, NULL, NULL);
  FAILS(SAMPLING_INVALID_ARGUMENT, "weights[1] is NaN", sampling_reservoir_add, r, 2, NULL, (double[]){1, NAN}, NULL,
        NULL, NULL);
  FAILS(SAMPLING_INVALID_ARGUMENT, "weights is NULL", sampling_reservoir_add, r, 2, NULL, NULL, NULL, NULL, NULL);
  FAILS(SAMPLING_INVALID_ARGUMENT, "\"dim\" was 0", sampling_reservoir_add, r, 1, NULL, weights, NULL, values, NULL);
  FAILS(SAMPLING_INVALID_ARGUMENT, "itself", sampling_reservoir_merge, r, r, 0, NULL);
  FAILS(SAMPLING_INVALID_ARGUMENT, "has 1 row", sampling_reservoir_read, r, 2, ids, NULL, NULL, NULL);
  static const struct {
    const char* method;
    size_t size;
    uint64_t seed;
    const char* words;
  } others[] = {{"simple", 2, 1, "methods"},
                {"weighted", 3, 1, "sizes"},
                {"weighted", 2, 2, "seeds"},
                {"weighted", 2, 1, "own \"first_id\""}};
  for (size_t i = 0; i < COUNT(others); ++i) {
    sampling_reservoir* other = reservoir(others[i].method, others[i].size, others[i].seed, "");
    OK(sampling_reservoir_add, other, 1, NULL, i ? (double[]){1} : NULL, NULL, NULL, NULL);
    FAILS(SAMPLING_INVALID_ARGUMENT, others[i].words, sampling_reservoir_merge, r, other, 0, NULL);
    sampling_reservoir_free(other);
  }
  assert_int_equal(sampling_reservoir_seen(r), 1);
  assert_int_equal(sampling_reservoir_rows(r), 1);
  sampling_reservoir_free(r);
  FAILS(SAMPLING_INVALID_OPTION, "\"stratum_labels\" has 1", sampling_reservoir_new, "simple", 1, 1,
        options("stratum_labels=1 stratum_n=1,2"), &r);
}

/* With equal weights the chance of each of k kept items is the (k + 1)th least of N uniforms, p. The estimate of N is
 * k / p, of variance N (N - k) / (k - 1). One estimate of that variance has a relative sd of about 2 / sqrt(k). */
TEST(the_variance_of_a_weighted_sample_is_unbiased_for_its_exact_value) {
  enum { kItems = 400, kRuns = 6000 };
  double ones[kItems];
  double variance = 0;
  for (size_t i = 0; i < kItems; ++i) ones[i] = 1;
  for (uint64_t seed = 0; seed < kRuns; ++seed) {
    sampling_reservoir* r = reservoir("weighted", kRows, seed, "dim=1");
    OK(sampling_reservoir_add, r, kItems, NULL, ones, NULL, ones, NULL);
    sampling_summary* summary = total_of(r);
    variance += pow(cell(summary, 0, "se"), 2) / kRuns;
    sampling_summary_free(summary), sampling_reservoir_free(r);
  }
  CLOSE(variance, kItems * (kItems - kRows) / (kRows - 1.0), 4 * 2 / sqrt(kRows * kRuns));
}

/* Half of the stream is one id, which is seldom in the sample. */
TEST(repeats_outside_the_sample_are_reported_or_not_counted) {
  enum { kItems = 20000, kKept = 400 };
  static int64_t offered[kItems];
  static double ones[kItems];
  for (int64_t i = 0; i < kItems; ++i) offered[i] = i < kItems / 2 ? i : 0, ones[i] = 1;
  for (uint64_t seed = 0; seed < 20; ++seed) {
    for (int way = 0; way < 3; ++way) {
      sampling_reservoir* r = reservoir(way == 2 ? "weighted" : "simple", kKept, seed, "dim=1");
      sampling_design* design = NULL;
      sampling_summary* summary = NULL;
      OK(sampling_reservoir_add, r, way == 0 ? kItems / 2 : kItems, offered, way == 2 ? ones : NULL, NULL, ones, NULL);
      OK(sampling_reservoir_design, r, &design);
      OK(sampling_design_estimate, design, "total", kKept, ones, NULL, NULL, NULL, &summary);
      HAS_WARNING_IF(summary, "repeated_ids", way == 1);
      if (way != 1) NEAR(cell(summary, 0, "estimate"), kItems / 2.0, 4 * cell(summary, 0, "se") + 1e-9);
      sampling_summary_free(summary), sampling_design_free(design), sampling_reservoir_free(r);
    }
  }
}

RUN_TESTS(CASE(after_a_merge_every_pair_is_equally_likely),
          CASE(weighted_pairs_have_the_chances_of_successive_draws_at_any_scale),
          CASE(a_long_stream_is_sampled_evenly_with_independent_gaps),
          CASE(the_sample_does_not_depend_on_order_batches_or_shards), CASE(designs_give_unbiased_totals_and_variances),
          CASE(a_short_stream_is_kept_whole_and_has_no_error),
          CASE(an_edge_that_comes_again_is_kept_once_with_a_warning), CASE(bad_input_is_refused_and_changes_nothing),
          CASE(the_variance_of_a_weighted_sample_is_unbiased_for_its_exact_value),
          CASE(repeats_outside_the_sample_are_reported_or_not_counted))

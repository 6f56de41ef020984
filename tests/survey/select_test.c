/* Drawing indices alone. */
#include "support/survey.h"

typedef sampling_status (*select_fn)(sampling_rng*, int64_t, size_t, int64_t*, sampling_error**);

/* The sizes take each of the three ways: a partial shuffle, a bitmap and a hash set. The first two indices are binned.
 */
TEST(every_ordered_pair_of_a_simple_sample_is_equally_likely) {
  static const int64_t cases[][2] = {{5, 5}, {5, 3}, {5, 2}, {50, 20}, {5000, 3}};
  sampling_rng* rng = new_rng(1);
  for (size_t i = 0; i < COUNT(cases); ++i) {
    const int64_t width = cases[i][0] / 5;
    const size_t n = (size_t)cases[i][1];
    double observed[25] = {0};
    double expected[25];
    int64_t out[20];
    for (int draw = 0; draw < 100000; ++draw) {
      OK(sampling_select_simple, rng, cases[i][0], n, out);
      ++observed[out[0] / width * 5 + out[n - 1] / width];
    }
    for (size_t k = 0; k < 25; ++k) expected[k] = 1e5 / 5 * (double)(width - (k % 6 == 0)) / (double)(cases[i][0] - 1);
    check_frequencies(25, observed, expected);
  }
  sampling_rng_free(rng);
}

static int ascending(const void* a, const void* b) {
  return (*(const int64_t*)a > *(const int64_t*)b) - (*(const int64_t*)a < *(const int64_t*)b);
}

TEST(a_sorted_sample_is_the_simple_one_in_order_and_has_no_repeat) {
  enum { kN = 20000 };
  static const int64_t populations[] = {kN, kN + 1, 40000, 5119999, 5120000, INT64_MAX};
  static int64_t simple[kN];
  static int64_t sorted[kN];
  for (size_t i = 0; i < COUNT(populations); ++i) {
    sampling_rng* one = new_rng(i);
    sampling_rng* two = new_rng(i);
    OK(sampling_select_simple, one, populations[i], kN, simple);
    OK(sampling_select_sorted, two, populations[i], kN, sorted);
    qsort(simple, kN, sizeof *simple, ascending);
    assert_memory_equal(simple, sorted, sizeof simple);
    for (size_t k = 1; k < kN; ++k) assert_true(sorted[k - 1] < sorted[k]);
    assert_true(sorted[0] >= 0 && sorted[kN - 1] < populations[i]);
    OK(sampling_select_sorted, two, populations[i], 1, sorted);
    sampling_rng_free(one);
    sampling_rng_free(two);
  }
}

/* At 3 x 2^61, a multiplication without rejection favours every third index by half. */
TEST(huge_populations_are_uniform_in_their_high_and_low_digits) {
  static const select_fn methods[] = {sampling_select_simple, sampling_select_with_replacement};
  static int64_t out[100000];
  static double levels[2][COUNT(out)];
  const int64_t population = (int64_t)3 << 61;
  sampling_rng* rng = new_rng(2);
  for (size_t m = 0; m < COUNT(methods); ++m) {
    OK(methods[m], rng, population, COUNT(out), out);
    for (size_t i = 0; i < COUNT(out); ++i) {
      levels[0][i] = (double)out[i] / (double)population;
      levels[1][i] = ((double)(out[i] % 3) + sampling_rng_uniform(rng)) / 3;
    }
    check_uniform(COUNT(out), levels[0]);
    check_uniform(COUNT(out), levels[1]);
  }
  OK(sampling_select_systematic, rng, INT64_MAX, 1000, out);
  for (size_t i = 1; i < 1000; ++i) assert_true((uint64_t)(out[i] - out[i - 1] - INT64_MAX / 1000) <= 1);
  assert_true(out[0] >= 0 && out[0] <= INT64_MAX / 1000);
  sampling_rng_free(rng);
}

TEST(every_order_of_a_shuffle_is_equally_likely_and_items_stay_whole) {
  double observed[256] = {0};
  double expected[256] = {0};
  sampling_rng* rng = new_rng(3);
  for (int draw = 0; draw < 48000; ++draw) {
    char items[4][3] = {"aa", "bb", "cc", "dd"};
    OK(sampling_shuffle, rng, 4, 3, items);
    size_t key = 0;
    for (size_t i = 0; i < 4; ++i) {
      assert_int_equal(items[i][0], items[i][1]);
      key = 4 * key + (size_t)(items[i][0] - 'a');
    }
    ++observed[key];
  }
  for (unsigned key = 0; key < 256; ++key) {
    const unsigned seen = 1U << key % 4 | 1U << key / 4 % 4 | 1U << key / 16 % 4 | 1U << key / 64;
    expected[key] = seen == 15 ? 2000 : 0;
  }
  check_frequencies(256, observed, expected);
  sampling_rng_free(rng);
}

TEST(weighted_draws_with_replacement_follow_weights_of_any_unit) {
  static const double shares[] = {0, 0.5, 0.001, 0, 0.099, 0.15, 0.25, 0};
  static const double units[] = {1, 1e-300, 1.7e308};
  static int64_t out[500000];
  sampling_rng* rng = new_rng(4);
  for (size_t u = 0; u < COUNT(units); ++u) {
    double weights[8];
    double observed[8] = {0};
    double expected[8];
    for (size_t i = 0; i < 8; ++i) {
      weights[i] = 2 * shares[i] * units[u];
      expected[i] = 500000 * shares[i];
    }
    OK(sampling_select_weighted_with_replacement, rng, 8, weights, COUNT(out), out);
    for (size_t i = 0; i < COUNT(out); ++i) ++observed[out[i]];
    check_frequencies(8, observed, expected);
  }
  sampling_rng_free(rng);
}

TEST(successive_weighted_draws_are_not_proportional_to_size) {
  static const double weights[] = {1, 2, 3, 4, 0};
  static const double successive[] = {0.234524, 0.441270, 0.608333, 0.715873, 0};
  const double draws = 200000;
  double observed[25] = {0};
  double expected[25];
  double included[5] = {0};
  double pps[5];
  sampling_rng* rng = new_rng(5);
  for (int draw = 0; draw < draws; ++draw) {
    int64_t out[2];
    OK(sampling_select_weighted_successive, rng, 5, weights, 2, out);
    ++observed[5 * out[0] + out[1]];
    ++included[out[0]], ++included[out[1]];
  }
  for (size_t k = 0; k < 25; ++k)
    expected[k] = k % 6 == 0 ? 0 : draws * weights[k / 5] / 10 * weights[k % 5] / (10 - weights[k / 5]);
  check_frequencies(25, observed, expected);
  OK(sampling_pps_probabilities, 5, weights, 2, pps);
  for (size_t i = 0; i < 5; ++i) {
    NEAR(included[i] / draws, successive[i], 4 * sqrt(successive[i] * (1 - successive[i]) / draws));
    CLOSE(pps[i], weights[i] / 5, 1e-15);
  }
  sampling_rng_free(rng);
}

TEST(probabilities_are_capped_at_one_for_sizes_of_any_range) {
  static const struct {
    double sizes[4];
    size_t n;
    double expected[4];
  } cases[] = {
      {{70, 15, 10, 5}, 2, {1, 1.0 / 2, 1.0 / 3, 1.0 / 6}},
      {{1e308, 1e308, 1e-308, 3e-308}, 3, {1, 1, 0.25, 0.75}},
      {{1e308, 1e308, 1e308, 1e308}, 1, {0.25, 0.25, 0.25, 0.25}},
      {{0.1, 0.2, 0.3, 0}, 2, {1.0 / 3, 2.0 / 3, 1, 0}},
      {{5, 0, 1, 1}, 3, {1, 0, 1, 1}},
      {{5, 1, 1, 1}, 0, {0, 0, 0, 0}},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    double out[4];
    OK(sampling_pps_probabilities, 4, cases[i].sizes, cases[i].n, out);
    for (size_t k = 0; k < 4; ++k) CLOSE(out[k], cases[i].expected[k], cases[i].expected[k] == 1 ? 0 : 1e-15);
  }
}

/* For any design of fixed size, a unit's joint probabilities sum to n times its own. */
TEST(sampford_joint_probabilities_keep_their_precision_for_a_large_skewed_sample) {
  enum { kUnits = 400, kN = 150 };
  static double joint[kUnits][kUnits];
  double sizes[kUnits];
  double pi[kUnits];
  int64_t units[kUnits];
  for (int64_t i = 0; i < kUnits; ++i) sizes[units[i] = i] = pow(1.02, (double)i);
  OK(sampling_pps_probabilities, kUnits, sizes, kN, pi);
  OK(sampling_pps_sampford_joint, kUnits, pi, kUnits, units, joint[0]);
  for (size_t i = 0; i < kUnits; ++i) {
    double sum = 0;
    for (size_t j = 0; j < kUnits; ++j) sum += joint[i][j];
    CLOSE(sum, kN * pi[i], 1e-12);
  }
}

TEST(bad_requests_are_refused_and_empty_ones_are_not) {
  static const select_fn distinct[] = {sampling_select_simple, sampling_select_sorted, sampling_select_systematic};
  const sampling_status invalid = SAMPLING_INVALID_ARGUMENT;
  sampling_rng* rng = new_rng(6);
  int64_t out[4] = {0, 0};
  double values[4];
  for (size_t m = 0; m < COUNT(distinct); ++m) {
    FAILS(invalid, "n is 4, but the population has only 3", distinct[m], rng, 3, 4, out);
    FAILS(invalid, "population is -1", distinct[m], rng, -1, 0, out);
    FAILS(invalid, "rng is NULL", distinct[m], NULL, 3, 1, out);
    FAILS(invalid, "out is NULL", distinct[m], rng, 3, 1, NULL);
    OK(distinct[m], rng, 0, 0, NULL);
  }
  FAILS(invalid, "has only 0", sampling_select_with_replacement, rng, 0, 1, out);
  FAILS(invalid, "size is 0", sampling_shuffle, rng, 2, 0, out);
  OK(sampling_shuffle, rng, 0, 8, NULL);
  FAILS(invalid, "weights[1] is -1", sampling_select_weighted_successive, rng, 2, (const double[]){1, -1}, 1, out);
  FAILS(invalid, "weights[0] is NaN", sampling_select_weighted_with_replacement, rng, 1, (const double[]){NAN}, 1, out);
  FAILS(invalid, "only 0 of 1", sampling_select_weighted_with_replacement, rng, 1, (const double[]){0}, 1, out);
  FAILS(invalid, "only 1 of 2", sampling_select_weighted_successive, rng, 2, (const double[]){0, 1}, 2, out);
  FAILS(invalid, "sizes[1] is inf", sampling_pps_probabilities, 2, (const double[]){1, INFINITY}, 1, values);
  FAILS(invalid, "sum to 1.1", sampling_pps_sampford_joint, 2, (const double[]){0.5, 0.6}, 1, out, values);
  FAILS(invalid, "units[1] is 0", sampling_pps_sampford_joint, 2, (const double[]){0.5, 0.5}, 2, out, values);
  sampling_rng_free(rng);
}

RUN_TESTS(CASE(every_ordered_pair_of_a_simple_sample_is_equally_likely),
          CASE(a_sorted_sample_is_the_simple_one_in_order_and_has_no_repeat),
          CASE(huge_populations_are_uniform_in_their_high_and_low_digits),
          CASE(every_order_of_a_shuffle_is_equally_likely_and_items_stay_whole),
          CASE(weighted_draws_with_replacement_follow_weights_of_any_unit),
          CASE(successive_weighted_draws_are_not_proportional_to_size),
          CASE(probabilities_are_capped_at_one_for_sizes_of_any_range),
          CASE(sampford_joint_probabilities_keep_their_precision_for_a_large_skewed_sample),
          CASE(bad_requests_are_refused_and_empty_ones_are_not))

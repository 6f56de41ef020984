/* Single results in hosts with other floating-point settings. tests/api/environment_threads_test.cpp has every call. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include "host/environment.h"

#include "support/check.h"

static const int kHosts[] = {kRoundsUp, kRoundsDown | kHasFlags, kFlushes, kTraps, kHasRounded, 0};

/* It must come first: the first generator of a process builds the tables of all. */
TEST(tables_do_not_keep_the_rounding_that_they_were_first_wanted_in) {
  become_host(kRoundsUp);
  sampling_rng* rng = new_rng(1);
  become_host(0);
  NEAR(sampling_rng_normal(rng), -0.68347288333760214, 0);
  sampling_rng_free(rng);
}

/* Bulk draws multiply in the processor, and single normals in integers. One in 250 takes the slow path. */
TEST(single_draws_equal_those_in_bulk_and_raise_no_flag) {
  enum { kDraws = 200000 };
  static double expected[2 * kDraws], drawn[2 * kDraws];
  for (size_t host = 0; host < COUNT(kHosts); ++host) {
    sampling_rng *bulk = new_rng(host), *single = new_rng(host);
    OK(sampling_rng_fill_normal, bulk, kDraws, expected);
    OK(sampling_rng_fill_uniform, bulk, kDraws, expected + kDraws);
    become_host(kHosts[host]);
    const uint64_t before = float_state();
    for (size_t i = 0; i < COUNT(drawn); ++i)
      drawn[i] = i < kDraws ? sampling_rng_normal(single) : sampling_rng_uniform(single);
    const uint64_t after = float_state();
    become_host(0);
    assert_int_equal(after, before);
    assert_memory_equal(drawn, expected, sizeof drawn);
    sampling_rng_free(bulk);
    sampling_rng_free(single);
  }
}

static double lower_quartile(const sampling_distribution* law, int host) {
  double x = NAN;
  become_host(host);
  const sampling_status status = sampling_distribution_quantile(law, 1, &(double){0.25}, &x, NULL);
  become_host(0);
  assert_int_equal(status, SAMPLING_OK);
  return x;
}

/* It gives up rather than let a search run for ever. */
static int geometric_cdf(double x, double* value, void* calls) {
  *value = x < 0 ? 0 : 1 - pow(0.5, floor(x) + 1);
  return ++*(int*)calls > 1000 ? -1 : 0;
}

TEST(a_search_among_subnormal_numbers_ends_as_in_a_plain_host) {
  int calls = 0;
  sampling_distribution* law = NULL;
  OK(sampling_distribution_from_cdf, geometric_cdf, &calls, -INFINITY, INFINITY, &law);
  NEAR(lower_quartile(law, 0), 0, 0);
  const int in_a_plain_host = calls;
  NEAR(lower_quartile(law, kFlushes), 0, 0);
  assert_int_equal(calls, 2 * in_a_plain_host);
  sampling_distribution_free(law);

  /* Near 0 the CDF is (x / scale)^shape / Gamma(1 + shape). The first quartile is near 1e-600, the second 1e-312. */
  const double parameters[][2] = {{0.001, 1000}, {0.00193, 1}};
  for (size_t i = 0; i < COUNT(parameters); ++i) {
    const double shape = parameters[i][0];
    OK(sampling_distribution_new, "gamma", 2, parameters[i], &law);
    const double expected = parameters[i][1] * pow(0.25 * tgamma(1 + shape), 1 / shape);
    NEAR(lower_quartile(law, kFlushes), expected, 1e-9 * expected);
    sampling_distribution_free(law);
  }
}

/* A callback that is itself a host: it changes the settings, and calls the library in them. */
static int nested_quantile(double p, double* value, void* normal) {
  become_host(kRoundsDown | kFlushes | kTraps);
  const uint64_t before = float_state();
  const sampling_status status = sampling_distribution_quantile(normal, 1, &p, value, NULL);
  const int kept = float_state() == before;
  become_host(0);
  return status == SAMPLING_OK && kept ? 0 : -1;
}

TEST(a_call_from_a_callback_sets_aside_the_settings_of_that_callback) {
  sampling_distribution *normal = NULL, *outer = NULL;
  OK(sampling_distribution_new, "normal", 2, (double[]){0.1, 0.3}, &normal);
  OK(sampling_distribution_from_quantile, nested_quantile, normal, &outer);
  NEAR(lower_quartile(outer, kRoundsUp), lower_quartile(normal, 0), 0);
  sampling_distribution_free(outer);
  sampling_distribution_free(normal);
}

/* On x86-64 a flag of this arithmetic would be a trap that waits for the host's next long double. */
static int overflow_long_doubles(double p, double* value, void* user) {
  (void)user;
  volatile long double huge = 1e4000L;
  *value = isinf(huge * huge) ? p : 0;
  return 0;
}

TEST(the_flags_that_a_callback_raises_do_not_reach_the_host) {
  sampling_distribution* law = NULL;
  sampling_rng* rng = new_rng(1);
  OK(sampling_distribution_from_quantile, overflow_long_doubles, NULL, &law);
  for (size_t host = 0; host < COUNT(kHosts); ++host) {
    double x = 0;
    become_host(kHosts[host]);
    const uint64_t before = float_state();
    sampling_distribution_quantile(law, 1, &(double){0.25}, &x, NULL);
    sampling_distribution_draw(law, rng, 1, &(double){0}, NULL);
    volatile long double exact = 2;
    exact = exact * exact;
    const uint64_t after = float_state();
    become_host(0);
    assert_int_equal(after, before);
    NEAR(x, 0.25, 0);
  }
  sampling_rng_free(rng);
  sampling_distribution_free(law);
}

RUN_TESTS(CASE(tables_do_not_keep_the_rounding_that_they_were_first_wanted_in),
          CASE(single_draws_equal_those_in_bulk_and_raise_no_flag),
          CASE(a_search_among_subnormal_numbers_ends_as_in_a_plain_host),
          CASE(a_call_from_a_callback_sets_aside_the_settings_of_that_callback),
          CASE(the_flags_that_a_callback_raises_do_not_reach_the_host))

#include "support/survey.h"

TEST(allocations_have_their_known_answers) {
  static const struct {
    const char* method;
    int64_t sizes[3];
    double sds[3];
    size_t n;
    const char* settings;
    int64_t expected[3];
  } cases[] = {
      {"neyman", {8, 200, 400}, {300, 10, 4}, 40, "", {8, 18, 14}},
      {"neyman", {100, 100, 100}, {1.45, 4.05, 14.5}, 20, "", {2, 4, 14}},
      {"neyman", {5, 100, 300}, {1, 0, 0}, 45, "", {5, 10, 30}},
      {"neyman", {10, 10, 10}, {1e300, 1e-300, 3e300}, 9, "", {2, 1, 6}},
      {"neyman", {10, 10, 10}, {1, 3, 2}, 2, "at_least=0", {0, 1, 1}},
      {"proportional", {4421, 755, 1018}, {0}, 200, "", {143, 24, 33}},
      {"proportional", {1, 0, 999}, {0}, 10, "", {1, 0, 9}},
      {"proportional",
       {INT64_MAX / 4, INT64_MAX / 4, INT64_MAX / 2},
       {0},
       4000000000,
       "",
       {1000000000, 1000000000, 2000000000}},
      {"equal", {50, 3, 50}, {0}, 20, "", {9, 3, 8}},
      {"equal", {50, 3, 50}, {0}, 103, "", {50, 3, 50}},
      {"equal", {50, 50, 50}, {0}, 20, "at_least=12,0,0 at_most=50,50,2", {12, 6, 2}},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    int64_t out[3];
    OK(sampling_allocate, cases[i].method, 3, cases[i].sizes, cases[i].sds, cases[i].n, options(cases[i].settings),
       out);
    for (size_t h = 0; h < 3; ++h) assert_int_equal(out[h], cases[i].expected[h]);
  }
}

static double cost(const int64_t* sizes, const double* sds, const int64_t* counts) {
  double sum = 0;
  for (size_t h = 0; h < 4; ++h) sum += pow((double)sizes[h] * sds[h], 2) / (double)counts[h];
  return sum;
}

TEST(neyman_allocation_is_the_best_of_all_that_the_bounds_allow) {
  sampling_rng* rng = new_rng(1);
  for (int trial = 0; trial < 500; ++trial) {
    int64_t sizes[4];
    int64_t low[4];
    int64_t high[4];
    int64_t n = 0;
    double sds[4];
    for (size_t h = 0; h < 4; ++h) {
      low[h] = 1 + (int64_t)(sampling_rng_bits(rng) % 3);
      high[h] = low[h] + (int64_t)(sampling_rng_bits(rng) % 12);
      sizes[h] = high[h] + (int64_t)(sampling_rng_bits(rng) % 20);
      sds[h] = exp(sampling_rng_normal(rng));
      n += low[h] + (int64_t)(sampling_rng_bits(rng) % (uint64_t)(high[h] - low[h] + 1));
    }
    double best = INFINITY;
    for (int64_t key = 0; key < (int64_t)12 * 12 * 12; ++key) {
      int64_t counts[4] = {low[0] + key % 12, low[1] + key / 12 % 12, low[2] + key / 144, 0};
      counts[3] = n - counts[0] - counts[1] - counts[2];
      int allowed = counts[3] >= low[3];
      for (size_t h = 0; h < 4; ++h) allowed = allowed && counts[h] <= high[h];
      if (allowed) best = fmin(best, cost(sizes, sds, counts));
    }
    sampling_options* bounds = options("");
    sampling_options_set_ints(bounds, "at_least", 4, low);
    sampling_options_set_ints(bounds, "at_most", 4, high);
    int64_t out[4];
    OK(sampling_allocate, "neyman", 4, sizes, sds, (size_t)n, bounds, out);
    assert_int_equal(out[0] + out[1] + out[2] + out[3], n);
    CLOSE(cost(sizes, sds, out), best, 1e-14);
  }
  sampling_rng_free(rng);
}

enum { SIMPLE, EQUAL, PROPORTIONAL, NEYMAN, CLUSTER };

static const int64_t kAlike[9] = {1, 2, 3, 1, 2, 3, 1, 2, 3}; /* {1, 1, 1}, {2, 2, 2}, {3, 3, 3} */
static const int64_t kMixed[9] = {7, 7, 7, 8, 8, 8, 9, 9, 9}; /* {1, 2, 3} three times */

static sampling_plan* one_two_three(double offset, const int64_t* strata, const int64_t* clusters) {
  double y[9];
  for (size_t i = 0; i < 9; ++i) y[i] = offset + (double)kAlike[i];
  sampling_plan* plan = NULL;
  OK(sampling_plan_from_population, 9, y, strata, clusters, &plan);
  return plan;
}

/* The example of Ghojogh et al., "Sampling Algorithms, from Survey Sampling to Monte Carlo Methods". Against its claim,
 * stratifying is not always better: 2/9 is above 1/6. */
TEST(strata_should_differ_and_clusters_should_not) {
  static const struct {
    const int64_t* groups;
    double stratified, cluster, within;
  } cases[] = {{kAlike, 0, 2.0 / 3, 0}, {kMixed, 2.0 / 9, 0, 0.75}};
  for (size_t i = 0; i < 2 * COUNT(cases); ++i) {
    sampling_plan* plan = one_two_three(i % 2 ? 1e9 : 0, cases[i / 2].groups, cases[i / 2].groups);
    sampling_summary* summary = NULL;
    OK(sampling_plan_compare, plan, 3, NULL, &summary);
    NEAR(cell(summary, SIMPLE, "variance"), 1.0 / 6, 1e-15);
    for (size_t row = EQUAL; row <= NEYMAN; ++row) NEAR(cell(summary, row, "variance"), cases[i / 2].stratified, 1e-15);
    NEAR(cell(summary, CLUSTER, "variance"), cases[i / 2].cluster, 1e-15);
    NEAR(cell(summary, CLUSTER, "deff"), 6 * cases[i / 2].cluster, 1e-14);
    NEAR(cell(summary, CLUSTER, "units"), 1, 0);
    CLOSE(cell(summary, SIMPLE, "margin"), 1.959963984540054 * sqrt(1.0 / 6), 1e-14);
    sampling_summary_free(summary);
    OK(sampling_plan_decompose, plan, &summary);
    NEAR(cell(summary, 0, "within"), cases[i / 2].within, 1e-15);
    NEAR(cell(summary, 1, "between"), 0.75 - cases[i / 2].within, 1e-15);
    NEAR(cell(summary, 1, "total"), 0.75, 1e-15);
    sampling_summary_free(summary);
    sampling_plan_free(plan);
  }
}

/* The variance of the unbiased mean over every subset of rows that `weights` accepts, all equally likely. */
static double enumerated_variance(const double* y, int (*weights)(unsigned rows, double* out)) {
  double truth = 0;
  double estimates[256];
  size_t count = 0;
  for (size_t i = 0; i < 8; ++i) truth += y[i] / 8;
  for (unsigned rows = 0; rows < 256; ++rows) {
    double w[8];
    if (!weights(rows, w)) continue;
    estimates[count] = 0;
    for (size_t i = 0; i < 8; ++i) estimates[count] += (rows >> i & 1) * w[i] * y[i] / 8;
    ++count;
  }
  sampling_summary* summary = NULL;
  OK(sampling_assess_estimates, count, estimates, truth, &summary);
  NEAR(cell(summary, 0, "bias"), 0, 1e-13);
  const double variance = cell(summary, 0, "mse");
  sampling_summary_free(summary);
  return variance;
}

static int any_four(unsigned rows, double* w) {
  for (size_t i = 0; i < 8; ++i) w[i] = 2;
  return __builtin_popcount(rows) == 4;
}

static int one_of_two_and_three_of_six(unsigned rows, double* w) {
  return any_four(rows, w) && __builtin_popcount(rows & 3) == 1;
}

static int two_of_four_clusters(unsigned rows, double* w) {
  static const unsigned clusters[] = {0x01, 0x06, 0x78, 0x80};
  any_four(rows, w);
  for (size_t k = 0; k < 16; ++k) {
    if (k / 4 != k % 4 && rows == (clusters[k / 4] | clusters[k % 4])) return 1;
  }
  return 0;
}

TEST(planned_variances_equal_those_over_all_samples_of_unequal_groups) {
  static const double y[] = {3, 41, 7, 19, -5, 23, 11, 2};
  static const int64_t strata[] = {5, 5, 1, 1, 1, 1, 1, 1};
  static const int64_t clusters[] = {0, 1, 1, 2, 2, 2, 2, 3};
  sampling_plan* plan = NULL;
  sampling_summary* summary = NULL;
  OK(sampling_plan_from_population, 8, y, strata, clusters, &plan);
  OK(sampling_plan_compare, plan, 4, NULL, &summary);
  CLOSE(cell(summary, SIMPLE, "variance"), enumerated_variance(y, any_four), 1e-13);
  CLOSE(cell(summary, PROPORTIONAL, "variance"), enumerated_variance(y, one_of_two_and_three_of_six), 1e-13);
  CLOSE(cell(summary, CLUSTER, "variance"), enumerated_variance(y, two_of_four_clusters), 1e-13);
  sampling_plan_free(plan);

  sampling_summary* from_strata = NULL;
  OK(sampling_plan_from_strata, 2, (const int64_t[]){6, 2}, (const double[]){9.5, 22},
     (const double[]){sqrt(109.5), sqrt(722)}, &plan);
  OK(sampling_plan_compare, plan, 4, NULL, &from_strata);
  assert_int_equal(sampling_summary_rows(from_strata), 4);
  for (size_t row = 0; row < 4; ++row) CLOSE(cell(from_strata, row, "variance"), cell(summary, row, "variance"), 1e-13);
  sampling_summary_free(from_strata);
  sampling_summary_free(summary);
  sampling_plan_free(plan);
}

TEST(the_sample_size_is_the_least_that_reaches_the_margin) {
  sampling_plan* plan = NULL;
  sampling_summary* needed = NULL;
  /* The textbook's 3 points for a proportion of a half: 1067.07 in a vast population. */
  OK(sampling_plan_from_strata, 1, (const int64_t[]){INT64_MAX}, NULL, (const double[]){0.5}, &plan);
  OK(sampling_plan_sample_size, plan, 0.03, NULL, &needed);
  NEAR(cell(needed, SIMPLE, "n"), 1068, 1e-9);
  sampling_summary_free(needed);
  sampling_plan_free(plan);

  OK(sampling_plan_from_strata, 3, (const int64_t[]){40, 900, 5000}, NULL, (const double[]){90, 12, 3}, &plan);
  OK(sampling_plan_sample_size, plan, 0.4, options("level=0.9 at_least=2"), &needed);
  HAS_WARNING(needed, "assumed_equal_means");
  for (size_t row = 0; row < 4; ++row) {
    sampling_summary* smaller = NULL;
    OK(sampling_plan_compare, plan, (size_t)cell(needed, row, "units") - 1, options("level=0.9 at_least=2"), &smaller);
    assert_true(cell(needed, row, "margin") <= 0.4 && cell(smaller, row, "margin") > 0.4);
    sampling_summary_free(smaller);
  }
  sampling_summary_free(needed);
  sampling_plan_free(plan);
}

TEST(estimates_are_judged_by_bias_variance_and_mse) {
  sampling_summary* summary = NULL;
  OK(sampling_assess_estimates, 4, (const double[]){1e9 + 1, 1e9 + 2, 1e9 + 3, 1e9 + 6}, 1e9 + 1, &summary);
  NEAR(cell(summary, 0, "bias"), 2, 0);
  NEAR(cell(summary, 0, "variance"), 3.5, 1e-15);
  NEAR(cell(summary, 0, "mse"), 7.5, 1e-15);
  NEAR(cell(summary, 0, "mcse_bias"), sqrt(3.5 / 3), 1e-15);
  sampling_summary_free(summary);
}

TEST(what_cannot_be_planned_is_refused_or_flagged) {
  const sampling_status invalid = SAMPLING_INVALID_ARGUMENT;
  const int64_t sizes[] = {5, 7};
  const double bad[] = {1, NAN};
  int64_t out[2];
  FAILS(SAMPLING_BAD_DESIGN, "at most 12", sampling_allocate, "equal", 2, sizes, NULL, 13, NULL, out);
  FAILS(SAMPLING_BAD_DESIGN, "at least 6", sampling_allocate, "equal", 2, sizes, NULL, 5, options("at_least=3"), out);
  FAILS(SAMPLING_BAD_DESIGN, "For stratum 1", sampling_allocate, "equal", 2, sizes, NULL, 5,
        options("at_least=3 at_most=4,2"), out);
  FAILS(invalid, "sds is NULL", sampling_allocate, "neyman", 2, sizes, NULL, 5, NULL, out);
  FAILS(invalid, "sds[1] is NaN", sampling_allocate, "neyman", 2, sizes, bad, 5, NULL, out);
  FAILS(invalid, "sizes[0] is -1", sampling_allocate, "equal", 1, (const int64_t[]){-1}, NULL, 5, NULL, out);
  sampling_plan* plan = NULL;
  sampling_summary* summary = NULL;
  FAILS(invalid, "y[1] is NaN", sampling_plan_from_population, 2, bad, NULL, NULL, &plan);
  FAILS(invalid, "estimates[1] is NaN", sampling_assess_estimates, 2, bad, 0, &summary);
  plan = one_two_three(0, kMixed, NULL);
  FAILS(invalid, "has only 9", sampling_plan_compare, plan, 10, NULL, &summary);
  FAILS(invalid, "margin is 0", sampling_plan_sample_size, plan, 0, NULL, &summary);
  OK(sampling_plan_compare, plan, 2, NULL, &summary);
  NEAR(cell(summary, NEYMAN, "variance"), NAN, 0);
  WARNS_ABOUT(summary, "infeasible_design", "row 3 stratified_neyman");
  WARNS(summary, "stratified_neyman is undefined: it takes from 3 to 9");
  sampling_summary_free(summary);
  sampling_plan_free(plan);
}

RUN_TESTS(CASE(allocations_have_their_known_answers), CASE(neyman_allocation_is_the_best_of_all_that_the_bounds_allow),
          CASE(strata_should_differ_and_clusters_should_not),
          CASE(planned_variances_equal_those_over_all_samples_of_unequal_groups),
          CASE(the_sample_size_is_the_least_that_reaches_the_margin),
          CASE(estimates_are_judged_by_bias_variance_and_mse), CASE(what_cannot_be_planned_is_refused_or_flagged))

/* The errors and intervals of Sobol points, where the scrambles alone would mislead. */
#include "montecarlo/curves.h"

static double jump_past_half(const double* x) { return x[0] + (x[0] < 0.5001); }
static double jump_nearer_half(const double* x) { return x[0] + (x[0] < 0.50005); }
static double jump_before_quarter(const double* x) { return x[0] * x[0] - 2 * (x[0] < 0.2497); }
static double jump_in_fourth(const double* x) { return x[0] + x[1] + x[2] + (x[3] < 0.1254); }
static double jump_on_part_of_a_face(const double* x) { return x[0] + (x[0] < 0.5012 && x[1] < 0.5 && x[2] < 0.5); }
static double jump_near_the_end(const double* x) { return x[0] + (x[0] < 0.002); }
static double kink(const double* x) { return fabs(x[0] - 0.5001); }
static double pole(const double* x) { return pow(x[0], -0.4); }
static double pole_downwards(const double* x) { return -pow(fabs(x[0] - 0.3), -0.4); }
static double pole_in_a_product(const double* x) { return 2 * x[1] * pow(x[0], -0.4); }
static double wave(const double* x) { return sin(20 * x[0]); }
static double exp_of_sum(const double* x) { return exp(x[0] + x[1]); }

typedef struct {
  scaled_functions scaled;
  size_t dim;
  const char* settings;
  double truth;
  double widest; /* that the interval may be in most runs */
  double most_warned;
} problem;

static void check_intervals(const problem* p, size_t runs) {
  sampling_distribution* cube = laws("uniform", "0 1", p->dim);
  sampling_options* bag = options(p->settings);
  sampling_options_set_text(bag, "points", "sobol");
  double covered = 0, narrow = 0, warned = 0;
  for (uint64_t seed = 0; seed < runs; ++seed) {
    sampling_summary* summary = expectation_of(cube, p->scaled, seed, bag);
    const double low = cell(summary, 0, "ci_low"), high = cell(summary, 0, "ci_high");
    covered += low <= p->truth && p->truth <= high;
    narrow += high - low <= p->widest;
    warned += sampling_summary_warnings(summary) > 0;
    sampling_summary_free(summary);
  }
  const double n = (double)runs;
  BETWEEN(covered / n, 0.95 - 3 * sqrt(0.95 * 0.05 / n), 1);
  BETWEEN(narrow / n, 0.5, 1);
  BETWEEN(warned / n, 0, p->most_warned);
  sampling_distribution_free(cube);
}

/* A point on the wrong side of a jump of 1 moves the estimate by 1 / n, and a width of 12 of those is enough. A
 * control brings its own jump, times its coefficient. */
TEST(intervals_cover_at_a_jump_or_a_kink_beside_the_edge_of_a_cell) {
  const problem problems[] = {
      {{{jump_past_half}, 1}, 1, "count=8192", 1.0001, 12 / 8192.0, 0},
      {{{jump_before_quarter}, 1}, 1, "count=2048", 1 / 3.0 - 0.4994, 2 * 12 / 2048.0, 0},
      {{{jump_in_fourth}, 1}, 4, "count=2048", 1.6254, 12 / 2048.0, 0},
      {{{jump_on_part_of_a_face}, 1}, 3, "count=2048", 0.6253, 12 / 2048.0, 0},
      {{{jump_near_the_end}, 1}, 1, "count=2048", 0.502, 12 / 2048.0, 0},
      {{{jump_past_half, first}, 1}, 1, "count=2048 control_means=0.5", 1.0001, 12 / 2048.0, 0},
      {{{exp_of_first, jump_past_half}, 1}, 1, "count=2048 control_means=1.0001", expm1(1), expm1(1) * 12 / 2048.0, 0},
      {{{kink}, 1}, 1, "count=8192", 0.25 + 1e-8, 1e-4, 0},
  };
  for (size_t i = 0; i < COUNT(problems); ++i) check_intervals(&problems[i], 300);
}

TEST(a_hidden_jump_does_not_end_a_run_early) {
  check_intervals(&(problem){{{jump_nearer_half}, 1}, 1, "target_se=5e-5", 1.00005, 3e-4, 0}, 40);
  check_intervals(&(problem){{{jump_nearer_half}, 1}, 1, "target_se=1e-6", 1.00005, 6e-6, 0}, 3);
}

/* The width with independent points would be 3.92 sqrt(20 / 9 n) for the first and the last. */
TEST(intervals_cover_at_a_pole) {
  const problem problems[] = {
      {{{pole}, 1}, 1, "count=8192", 5 / 3.0, 0.05, 0.2},
      {{{pole_downwards}, 1}, 1, "count=2048", -(pow(0.3, 0.6) + pow(0.7, 0.6)) / 0.6, 0.16, 0.35},
      {{{pole_in_a_product}, 1}, 2, "count=2048", 5 / 3.0, 0.16, 0.35},
  };
  for (size_t i = 0; i < COUNT(problems); ++i) check_intervals(&problems[i], 500);
}

/* Each width is a fortieth or less of that with independent points. */
TEST(smooth_integrands_keep_their_gain_with_no_warning) {
  const problem problems[] = {
      {{{first}, 1}, 1, "count=8192", 0.5, 2e-5, 0},
      {{{exp_of_first}, 1}, 1, "count=8192", expm1(1), 1e-4, 0},
      {{{wave}, 1}, 1, "count=16384", (1 - cos(20)) / 20, 4e-4, 0},
      {{{exp_of_sum}, 1}, 2, "count=8192", expm1(1) * expm1(1), 6e-4, 0},
      {{{first}, 1}, 1, "count=262144", 0.5, 1e-8, 0},
  };
  for (size_t i = 0; i < COUNT(problems); ++i) check_intervals(&problems[i], i + 1 < COUNT(problems) ? 100 : 10);
}

/* The mean of m points, each uniform in its own cell and independent in pairs, has the variance 1 / (12 m^3). Under a
 * linear scramble its kurtosis is about 6 for m = 8, so the variance of 32 is off by a relative sd of sqrt(5.1 / 32).
 */
TEST(the_variance_for_a_line_equals_its_exact_value) {
  enum { kRuns = 5000 };
  const double exact = 1 / (12.0 * 8 * 8 * 8) / 32;
  sampling_distribution* line = law("uniform", "0 1");
  const sampling_options* bag = options("count=256 points=sobol");
  double reported = 0, actual = 0;
  for (uint64_t seed = 0; seed < kRuns; ++seed) {
    sampling_summary* summary = expectation_of(line, (scaled_functions){{first}, 1}, seed, bag);
    reported += pow(cell(summary, 0, "se"), 2) / kRuns;
    actual += pow(cell(summary, 0, "estimate") - 0.5, 2) / kRuns;
    sampling_summary_free(summary);
  }
  CLOSE(reported, exact, 4 * sqrt(5.1 / 32 / kRuns));
  CLOSE(actual, exact, 4 * sqrt(2.1 / kRuns));
  sampling_distribution_free(line);
}

TEST(pairs_that_seldom_straddle_a_jump_are_warned_of) {
  sampling_distribution* line = law("uniform", "0 1");
  const sampling_options* bag = options("count=8192 points=antithetic");
  for (uint64_t seed = 0; seed < 40; ++seed) {
    const int jumps = seed % 2 == 1;
    sampling_summary* summary =
        expectation_of(line, (scaled_functions){{jumps ? jump_past_half : exp_of_first}, 1}, seed, bag);
    assert_int_equal(sampling_summary_warnings(summary) > 0, jumps);
    sampling_summary_free(summary);
  }
  sampling_distribution_free(line);
}

RUN_TESTS(CASE(intervals_cover_at_a_jump_or_a_kink_beside_the_edge_of_a_cell),
          CASE(a_hidden_jump_does_not_end_a_run_early), CASE(intervals_cover_at_a_pole),
          CASE(smooth_integrands_keep_their_gain_with_no_warning), CASE(the_variance_for_a_line_equals_its_exact_value),
          CASE(pairs_that_seldom_straddle_a_jump_are_warned_of))

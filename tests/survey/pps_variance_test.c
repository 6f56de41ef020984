/* The variances of samples drawn with probability proportional to size (PPS), against the real ones. */
#include "support/survey.h"

enum { kMostUnits = 2000 };

static double sizes[kMostUnits];
static double y[kMostUnits];
static double pi[kMostUnits];

/* The sizes are in random order, as the variance of a systematic sample assumes. */
static sampling_frame* new_frame(const char* method, size_t units, size_t n, double spread, sampling_rng* rng) {
  for (size_t i = 0; i < units; ++i) {
    sizes[i] = exp(spread * sampling_rng_uniform(rng));
    y[i] = sizes[i] * (5 + sampling_rng_uniform(rng));
  }
  OK(sampling_pps_probabilities, units, sizes, n, pi);
  sampling_options* settings = options("");
  sampling_options_set_int(settings, "n", (int64_t)n);
  sampling_frame* frame = NULL;
  OK(sampling_frame_new, (int64_t)units, &frame);
  OK(sampling_frame_add_stage, frame, method, units, NULL, NULL, sizes, settings);
  return frame;
}

/* The squared error of the total, and its estimated variance. */
static void add_run(const sampling_frame* frame, size_t units, sampling_rng* rng, double sums[2]) {
  sampling_selection* selection = NULL;
  OK(sampling_frame_select, frame, rng, &selection);
  sampling_design* design = design_of(selection);
  double* values = values_of(selection, y);
  sampling_summary* summary = estimate(design, "total", values, NULL, "");
  double error = cell(summary, 0, "estimate");
  for (size_t i = 0; i < units; ++i) error -= y[i];
  sums[0] += error * error;
  sums[1] += pow(cell(summary, 0, "se"), 2);
  sampling_summary_free(summary), free(values), sampling_design_free(design), sampling_selection_free(selection);
}

/* The mean of 40,000 squared errors has a relative standard error of sqrt(2 / 40,000), so 4 of those are 2.8%. Each run
 * has a new population, which puts the frame in a new order. Without its factor 1 - pi the formula
 * would be over 50% too high here, and without n / (n - 1) it would be 5% too low. */
TEST(the_approximation_of_hajek_matches_the_real_variance_of_pivotal_and_systematic_samples) {
  enum { kRuns = 40000, kUnits = 60 };
  static const char* const methods[] = {"pps_pivotal", "pps_systematic"};
  sampling_rng* rng = new_rng(1);
  for (size_t m = 0; m < COUNT(methods); ++m) {
    double sums[2] = {0, 0};
    for (int run = 0; run < kRuns; ++run) {
      sampling_frame* frame = new_frame(methods[m], kUnits, 20, 1.5, rng);
      add_run(frame, kUnits, rng, sums);
      sampling_frame_free(frame);
    }
    CLOSE(sums[1], sums[0], 4 * sqrt(2.0 / kRuns));
  }
  sampling_rng_free(rng);
}

/* The cases have few units left to chance, just enough for the factored form, many of them certain, and more than the
 * 500 from which Hajek's approximation serves. The large offset and the domains test the centring of the totals. */
TEST(a_sampford_sample_has_the_variance_that_its_joint_probabilities_give) {
  static const struct {
    size_t units, n;
    double spread, tolerance;
  } cases[] = {{300, 15, 2, 1e-10},   {2000, 21, 1, 1e-9},  {84, 42, 0.3, 1e-9}, {700, 300, 6, 1e-9},
               {330, 300, 0.1, 1e-9}, {2000, 500, 2, 1e-9}, {2000, 501, 2, 2e-3}};
  static double joint[501 * 501];
  int64_t domains[501];
  for (size_t k = 0; k < COUNT(domains); ++k) domains[k] = k % 3 == 0;
  sampling_rng* rng = new_rng(2);
  for (size_t i = 0; i < COUNT(cases); ++i) {
    const size_t n = cases[i].n;
    sampling_frame* frame = new_frame("pps_sampford", cases[i].units, n, cases[i].spread, rng);
    for (size_t unit = 0; unit < cases[i].units; ++unit) y[unit] += 1000 * sizes[unit];
    sampling_selection* selection = NULL;
    OK(sampling_frame_select, frame, rng, &selection);
    OK(sampling_pps_sampford_joint, cases[i].units, pi, n, sampling_selection_indices(selection), joint);
    sampling_design* designs[] = {design_of(selection), design_of(selection)};
    OK(sampling_design_set_joint_probabilities, designs[1], "sen_yates_grundy", n, joint);
    double* values = values_of(selection, y);
    for (size_t variant = 0; variant < 3; ++variant) {
      sampling_summary* summaries[2];
      for (size_t d = 0; d < 2; ++d)
        summaries[d] = estimate(designs[d], variant == 2 ? "mean" : "total", values, variant ? domains : NULL, "");
      for (size_t row = 0; row < sampling_summary_rows(summaries[0]); ++row)
        CLOSE(cell(summaries[0], row, "se"), cell(summaries[1], row, "se"), cases[i].tolerance);
      sampling_summary_free(summaries[0]), sampling_summary_free(summaries[1]);
    }
    free(values), sampling_design_free(designs[0]), sampling_design_free(designs[1]);
    sampling_selection_free(selection), sampling_frame_free(frame);
  }
  sampling_rng_free(rng);
}

RUN_TESTS(CASE(the_approximation_of_hajek_matches_the_real_variance_of_pivotal_and_systematic_samples),
          CASE(a_sampford_sample_has_the_variance_that_its_joint_probabilities_give))

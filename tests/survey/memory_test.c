#include "support/allocator.h"
#include "support/survey.h"

enum { kRows = 500000 };

static double values[kRows];
static int64_t strata[kRows];
static int64_t psus[kRows];
static int64_t domains[kRows];

static void fill(void) {
  for (int64_t row = 0; row < kRows; ++row) {
    values[row] = (double)(1 + row % 17);
    psus[row] = row % 5000;
    strata[row] = psus[row] % 200;
    domains[row] = row / 7 % 50;
  }
}

TEST(a_design_and_its_domain_means_take_at_most_64_bytes_a_row) {
  fill();
  const size_t before = allocator.peak = allocator.bytes;
  sampling_design* design = new_design(kRows, values, strata, psus, NULL);
  sampling_summary_free(estimate(design, "mean", values, domains, ""));
  sampling_design_free(design);
  BETWEEN((double)(allocator.peak - before) / kRows, 8, 64);
}

static double bootstrap_bytes(const char* settings) {
  const sampling_options* bag = options(settings);
  sampling_summary* summary = NULL;
  const size_t before = allocator.peak = allocator.bytes;
  OK(sampling_bootstrap_values, "mean", 5000, values, NULL, 1, bag, &summary, NULL);
  sampling_summary_free(summary);
  return (double)(allocator.peak - before);
}

TEST(more_bootstrap_replicates_cost_only_their_results_and_a_sorted_copy) {
  fill();
  BETWEEN(bootstrap_bytes("replicates=10100") - bootstrap_bytes("replicates=100"), 0, 10000 * 2 * 8 + 1000);
}

static double standard_error_of_a_whole_survey(const sampling_options* const settings[2]) {
  static const int64_t category = 0;
  const double population = 600;
  sampling_rng* rng = NULL;
  sampling_frame* frame = NULL;
  sampling_selection* selection = NULL;
  sampling_design* design = NULL;
  sampling_controls* controls = NULL;
  sampling_summary* summary = NULL;
  const int64_t zeros[6] = {0};
  AGAIN_IF_OUT_OF_MEMORY(sampling_frame_new, 400, &frame);
  AGAIN_IF_OUT_OF_MEMORY(sampling_frame_add_stage, frame, "pps_sampford", 400, NULL, strata, values, settings[0]);
  AGAIN_IF_OUT_OF_MEMORY(sampling_frame_add_stage, frame, "simple", 400, NULL, NULL, NULL, settings[1]);
  while (!selection) { /* a failed selection may have used the generator */
    AGAIN_IF_OUT_OF_MEMORY(sampling_rng_new, 1, 0, &rng);
    const sampling_status outcome = sampling_frame_select(frame, rng, &selection, NULL);
    assert_true(outcome == SAMPLING_OK || outcome == SAMPLING_OUT_OF_MEMORY);
    sampling_rng_free(rng);
  }
  AGAIN_IF_OUT_OF_MEMORY(sampling_selection_design, selection, &design);
  AGAIN_IF_OUT_OF_MEMORY(sampling_controls_new, 6, &controls);
  AGAIN_IF_OUT_OF_MEMORY(sampling_controls_add_margin, controls, 6, zeros, 1, &category, &population);
  AGAIN_IF_OUT_OF_MEMORY(sampling_design_make_replicates, design, "jackknife", 0, NULL);
  AGAIN_IF_OUT_OF_MEMORY(sampling_design_calibrate, design, "poststratify", controls, NULL);
  AGAIN_IF_OUT_OF_MEMORY(sampling_design_estimate, design, "total", 6, values, NULL, NULL, NULL, &summary);
  const double se = cell(summary, 0, "se");
  sampling_summary_free(summary);
  sampling_controls_free(controls);
  sampling_design_free(design);
  sampling_selection_free(selection);
  sampling_frame_free(frame);
  return se;
}

TEST(after_any_failed_allocation_the_same_call_succeeds_with_the_same_result_and_no_leak) {
  fill();
  sampling_options* two = NULL;
  OK(sampling_options_new, &two);
  sampling_options_set_int(two, "n", 2);
  const sampling_options* const settings[] = {options("n=3"), two};
  const double expected = standard_error_of_a_whole_survey(settings);
  const size_t bytes = allocator.bytes;
  for (size_t failing = 1; allocator.fail_at <= allocator.calls; ++failing) {
    allocator.fail_at = allocator.calls + failing;
    NEAR(standard_error_of_a_whole_survey(settings), expected, 0);
    assert_int_equal(allocator.bytes, bytes);
  }
  allocator.fail_at = 0;
  sampling_options_free(two);
}

RUN_TESTS(CASE(a_design_and_its_domain_means_take_at_most_64_bytes_a_row),
          CASE(more_bootstrap_replicates_cost_only_their_results_and_a_sorted_copy),
          CASE(after_any_failed_allocation_the_same_call_succeeds_with_the_same_result_and_no_leak))

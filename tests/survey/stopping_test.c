/* Each call here is one unit of progress, or nearly so. A call that reported only between units would have at most
 * three chances to stop, so these ask for a fourth or fifth. */
#include "support/survey.h"

enum { kRows = 200000 };

static double values[kRows];
static int64_t labels[2][kRows];

static sampling_design* fill(size_t rows) {
  for (size_t row = 0; row < kRows; ++row) {
    values[row] = 2 + sin((double)row);
    labels[0][row] = 1 + (int64_t)(row % 1000);
    labels[1][row] = 1 + (int64_t)((row + row / 1000 * row / 1000) % 1000);
  }
  sampling_design* design = NULL;
  OK(sampling_design_new, rows, values, &design);
  return design;
}

#define STOPS(...) FAILS(SAMPLING_ABORTED, "progress callback", __VA_ARGS__)

static sampling_options* stopping(const char* settings) { return stopping_at(4, options(settings)); }

TEST(raking_on_two_large_margins_stops_and_leaves_the_design_as_it_was) {
  enum { kN = 20000 };
  sampling_design* design = fill(kN);
  sampling_controls* controls = NULL;
  OK(sampling_controls_new, kN, &controls);
  for (size_t m = 0; m < 2; ++m) {
    double totals[1000] = {0};
    for (size_t row = 0; row < kN; ++row) totals[labels[m][row] - 1] += 2;
    add_margin(controls, kN, labels[m], COUNT(totals), totals);
  }
  STOPS(sampling_design_calibrate, design, "rake", controls, stopping(""));
  assert_memory_equal(sampling_design_weights(design), values, kN * sizeof(double));
  sampling_controls_free(controls), sampling_design_free(design);
}

TEST(one_estimate_stops_among_many_rows_pairs_or_replicates) {
  enum { kPaired = 500 };
  sampling_summary* summary = NULL;
  sampling_design* design = fill(kRows);
  STOPS(sampling_design_estimate, design, "quantile", kRows, values, NULL, NULL, stopping(""), &summary);
  sampling_design_free(design);

  static double joint[kPaired * kPaired];
  for (size_t i = 0; i < COUNT(joint); ++i) joint[i] = i % (kPaired + 1) == 0 ? 0.5 : 0.249;
  OK(sampling_design_set_joint_probabilities, design = fill(kPaired), "sen_yates_grundy", kPaired, joint);
  STOPS(sampling_design_estimate, design, "mean", kPaired, values, NULL, NULL, stopping(""), &summary);
  sampling_design_free(design);

  OK(sampling_design_make_replicates, design = fill(kPaired), "bootstrap", 1, NULL);
  STOPS(sampling_design_estimate, design, "mean", kPaired, values, NULL, NULL, stopping(""), &summary);
  sampling_design_free(design);
}

TEST(making_or_setting_a_few_large_replicates_stops) {
  sampling_design* design = fill(kRows / 2);
  STOPS(sampling_design_make_replicates, design, "bootstrap", 1, stopping("replicates=2"));
  STOPS(sampling_design_make_replicates, design, "jackknife", 1, stopping(""));
  STOPS(sampling_design_set_replicates, design, "brr", 2, kRows / 2, values, stopping(""));
  assert_int_equal(sampling_design_replicate_count(design), 0);
  sampling_design_free(design);
}

TEST(a_bootstrap_of_two_large_replicates_stops) {
  sampling_design_free(fill(1));
  sampling_summary* summary = NULL;
  STOPS(sampling_bootstrap_values, "median", kRows, values, NULL, 1, stopping_at(6, options("replicates=2")), &summary,
        NULL);
}

TEST(frames_allocations_and_plans_stop) {
  enum { kStrata = 5000 };
  static int64_t counts[kStrata];
  sampling_design_free(fill(1));
  sampling_frame* frame = NULL;
  sampling_plan* plan = NULL;
  sampling_summary* summary = NULL;
  OK(sampling_frame_new, kRows, &frame);
  STOPS(sampling_frame_add_stage, frame, "pps_pivotal", kRows, NULL, NULL, values, stopping("n=1000"));
  OK(sampling_frame_add_stage, frame, "simple", 0, NULL, NULL, NULL, options("n=1"));
  STOPS(sampling_allocate, "neyman", kStrata, labels[0], values, 20000, stopping(""), counts);
  OK(sampling_plan_from_strata, kStrata, labels[0], values, values, &plan);
  STOPS(sampling_plan_compare, plan, 20000, stopping(""), &summary);
  STOPS(sampling_plan_sample_size, plan, 0.01, stopping(""), &summary);
  sampling_plan_free(plan), sampling_frame_free(frame);
}

typedef struct {
  uint64_t reports, done, total;
} history;

static int record(uint64_t done, uint64_t total, void* user) {
  history* h = user;
  assert_true(h->reports++ == 0 ? done == 0 : done >= h->done && total == h->total);
  h->done = done, h->total = total;
  return 0;
}

static sampling_options* recording(history* h, const char* settings) {
  sampling_options* bag = options(settings);
  sampling_options_set_progress(bag, record, h);
  return bag;
}

TEST(reports_rise_from_zero_to_a_total_that_stays) {
  enum { kN = 3000 };
  history h[4] = {{0}};
  sampling_design* design = fill(kN);
  sampling_controls* controls = NULL;
  sampling_summary* summaries[2] = {NULL, NULL};
  OK(sampling_controls_new, kN, &controls);
  OK(sampling_controls_add_total, controls, kN, NULL, 5000);
  OK(sampling_design_calibrate, design, "rake", controls, recording(&h[0], ""));
  OK(sampling_design_make_replicates, design, "bootstrap", 1, recording(&h[1], "replicates=10"));
  OK(sampling_design_estimate, design, "mean", kN, values, NULL, labels[0], recording(&h[2], ""), &summaries[0]);
  OK(sampling_bootstrap_values, "mean", kN, values, labels[0], 1, recording(&h[3], "replicates=10"), &summaries[1],
     NULL);
  for (size_t i = 0; i < COUNT(h); ++i) assert_true(h[i].reports >= 2 && h[i].done == h[i].total);
  sampling_summary_free(summaries[0]), sampling_summary_free(summaries[1]);
  sampling_controls_free(controls), sampling_design_free(design);
}

RUN_TESTS(CASE(raking_on_two_large_margins_stops_and_leaves_the_design_as_it_was),
          CASE(one_estimate_stops_among_many_rows_pairs_or_replicates),
          CASE(making_or_setting_a_few_large_replicates_stops), CASE(a_bootstrap_of_two_large_replicates_stops),
          CASE(frames_allocations_and_plans_stop), CASE(reports_rise_from_zero_to_a_total_that_stays))

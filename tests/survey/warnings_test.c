/* The subjects of a survey's warnings, and its idle options, each on a bad case and on its easy twin. */
#include "support/survey.h"

enum { kN = 6 };
static const double kWeights[kN] = {10, 10, 10, 10, 10, 10};
static const double kY[kN] = {1, 2, 3, 4, 5, 6};

static void calibrate_to(sampling_design* design, const char* method, double mean, const char* settings) {
  sampling_controls* controls = NULL;
  OK(sampling_controls_new, kN, &controls);
  OK(sampling_controls_add_total, controls, kN, kWeights, 600);
  OK(sampling_controls_add_total, controls, kN, kY, 60 * mean);
  OK(sampling_design_calibrate, design, method, controls, options(settings));
  sampling_controls_free(controls);
}

TEST(negative_weights_are_those_of_the_design_as_it_is_now) {
  sampling_design* design = new_design(kN, kWeights, NULL, NULL, NULL);
  calibrate_to(design, "linear", 5.5, "");
  sampling_summary* summary = estimate(design, "total", kY, NULL, "");
  WARNS_ABOUT(summary, "negative_weights", "observation 0, observation 1");
  sampling_summary_free(summary);

  /* This total multiplies the first two weights by about -0.5, and the others by about 0.25. */
  sampling_controls* controls = NULL;
  OK(sampling_controls_new, kN, &controls);
  OK(sampling_controls_add_total, controls, kN, (double[]){2, 2, 1, 1, 1, 1}, 24);
  OK(sampling_design_calibrate, design, "linear", controls, NULL);
  LACKS_WARNING(summary = estimate(design, "total", kY, NULL, ""), "negative_weights");
  sampling_summary_free(summary), sampling_controls_free(controls), sampling_design_free(design);
}

TEST(every_row_of_an_impossible_pair_is_named_until_the_matrix_is_replaced) {
  sampling_design* design = NULL;
  OK(sampling_design_new, 4, kWeights, &design);
  for (int mended = 0; mended < 2; ++mended) {
    const double p = mended ? 0.81 : 0.7;
    const double joint[] = {.9, .45, p, .81, .45, .5, .45, .45, p, .45, .9, p, .81, .45, p, .9};
    OK(sampling_design_set_joint_probabilities, design, "horvitz_thompson", 4, joint);
    sampling_summary* summary = estimate(design, "total", kY, NULL, "");
    if (!mended) WARNS_ABOUT(summary, "impossible_joint_probabilities", "observation 0, observation 2, observation 3");
    HAS_WARNING_IF(summary, "impossible_joint_probabilities", !mended);
    sampling_summary_free(summary);
  }
  sampling_design_free(design);
}

TEST(missing_values_are_named_where_they_count_as_zero) {
  sampling_design* design = new_design(kN, kWeights, NULL, NULL, NULL);
  const double y[kN] = {1, NAN, 3, 4, NAN, 6};
  sampling_summary* summary = estimate(design, "mean", y, NULL, "population_size=60");
  WARNS_ABOUT(summary, "missing_values", "observation 1, observation 4");
  sampling_summary_free(summary);
  NO_WARNINGS(summary = estimate(design, "mean", y, NULL, ""));
  sampling_summary_free(summary), sampling_design_free(design);
}

TEST(a_domain_is_a_row_that_its_label_names) {
  sampling_design* design = new_design(kN, kWeights, NULL, NULL, NULL);
  sampling_summary* summary = estimate(design, "mean", kY, (int64_t[]){70, 20, 20, -5, 20, 20}, "");
  WARNS_ABOUT(summary, "zero_df", "row 0 -5, row 2 70");
  sampling_summary_free(summary);
  NO_WARNINGS(summary = estimate(design, "mean", kY, (int64_t[]){70, 20, 70, -5, 20, -5}, ""));
  sampling_summary_free(summary), sampling_design_free(design);
}

TEST(the_bootstrap_names_every_small_stratum_by_its_label) {
  double y[30];
  int64_t strata[30];
  for (int small = 0; small < 2; ++small) {
    for (size_t i = 0; i < COUNT(y); ++i) {
      y[i] = (double)(i * i % 17);
      strata[i] = i < (small ? 9 : 10) ? 8 : i < (small ? 12 : 20) ? -3 : 5;
    }
    sampling_summary* summary = NULL;
    OK(sampling_bootstrap_values, "mean", COUNT(y), y, strata, 1, NULL, &summary, NULL);
    if (small) WARNS_ABOUT(summary, "small_strata", "stratum -3, stratum 8");
    if (!small) NO_WARNINGS(summary);
    sampling_summary_free(summary);
  }
}

TEST(a_frame_reports_quotas_that_have_nothing_to_do) {
  static const int64_t strata[kN] = {1, 1, 1, 2, 2, 2};
  static const struct {
    const char* method;
    const int64_t* strata;
    const char *settings, *idle;
  } cases[] = {
      {"simple", NULL, "n=4 allocation=neyman stratum_sds=2", "allocation stratum_sds"},
      {"simple", strata, "n=4 allocation=neyman stratum_sds=2", ""},
      {"simple", NULL, "n=4 at_least=2 if_fewer=take_all", ""},
      {"with_replacement", NULL, "n=4 if_fewer=take_all", "if_fewer"},
      {"simple", strata, "fraction=0.6 if_fewer=take_all", "if_fewer"},
  };
  sampling_rng* rng = new_rng(1);
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_frame* frame = NULL;
    sampling_selection* selection = NULL;
    OK(sampling_frame_new, kN, &frame);
    OK(sampling_frame_add_stage, frame, cases[i].method, kN, cases[i].strata, NULL, NULL, options(cases[i].settings));
    OK(sampling_frame_select, frame, rng, &selection);
    sampling_design* design = design_of(selection);
    sampling_summary* summary = estimate(design, "total", kY, NULL, "");
    IDLE_OPTIONS(summary, cases[i].idle);
    sampling_summary_free(summary), sampling_design_free(design), sampling_selection_free(selection);
    sampling_frame_free(frame);
  }
  sampling_rng_free(rng);
}

TEST(raking_needs_no_lower_bound_of_zero) {
  static const char* const cases[][3] = {
      {"rake", "low=0", "low"}, {"rake", "low=0.1", ""}, {"rake", "", ""}, {"linear", "low=0", ""}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_design* design = new_design(kN, kWeights, NULL, NULL, NULL);
    calibrate_to(design, cases[i][0], 4, cases[i][1]);
    sampling_summary* summary = estimate(design, "total", kY, NULL, "");
    IDLE_OPTIONS(summary, cases[i][2]);
    sampling_summary_free(summary), sampling_design_free(design);
  }
}

TEST(a_plan_without_strata_has_no_use_for_their_least_size) {
  for (int stratified = 0; stratified < 2; ++stratified) {
    sampling_plan* plan = NULL;
    sampling_summary* summary = NULL;
    OK(sampling_plan_from_population, kN, kY, stratified ? (int64_t[]){1, 1, 1, 2, 2, 2} : NULL, NULL, &plan);
    OK(sampling_plan_compare, plan, 4, options("at_least=2"), &summary);
    IDLE_OPTIONS(summary, stratified ? "" : "at_least");
    sampling_summary_free(summary), sampling_plan_free(plan);
  }
}

TEST(a_constant_population_has_no_variance_to_divide) {
  for (int constant = 0; constant < 2; ++constant) {
    sampling_plan* plan = NULL;
    sampling_summary* summary = NULL;
    OK(sampling_plan_from_population, kN, constant ? kWeights : kY, (int64_t[]){1, 1, 1, 2, 2, 2}, NULL, &plan);
    OK(sampling_plan_decompose, plan, &summary);
    HAS_WARNING_IF(summary, "constant_population", constant);
    sampling_summary_free(summary), sampling_plan_free(plan);
  }
}

RUN_TESTS(CASE(negative_weights_are_those_of_the_design_as_it_is_now),
          CASE(every_row_of_an_impossible_pair_is_named_until_the_matrix_is_replaced),
          CASE(missing_values_are_named_where_they_count_as_zero), CASE(a_domain_is_a_row_that_its_label_names),
          CASE(the_bootstrap_names_every_small_stratum_by_its_label),
          CASE(a_frame_reports_quotas_that_have_nothing_to_do), CASE(raking_needs_no_lower_bound_of_zero),
          CASE(a_plan_without_strata_has_no_use_for_their_least_size),
          CASE(a_constant_population_has_no_variance_to_divide))

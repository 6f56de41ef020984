#include "support/survey.h"

static const double kTens[] = {10, 10, 10, 10, 10, 10};
static const double kY[] = {3, 5, 2, 8, 4, 7};
static const int64_t kPairs[] = {1, 1, 2, 2, 3, 3};

TEST(the_jackknife_works_within_strata_whose_psu_labels_restart) {
  static const double y[] = {3, 5, 2, 6, 7};
  sampling_design* design = new_design(5, (const double[]){10, 10, 20, 20, 20}, (const int64_t[]){1, 1, 2, 2, 2},
                                       (const int64_t[]){1, 2, 1, 2, 3}, NULL);
  OK(sampling_design_make_replicates, design, "jackknife", 0, NULL);
  assert_int_equal(sampling_design_replicate_count(design), 5);
  CLOSE(estimated(design, "total", y, "", "se"), 93.8083151965, 1e-11);
  NEAR(estimated(design, "total", y, "", "df"), 3, 0);
  static const double expected[] = {10, 10, 30, 0, 30};
  double weights[5];
  double scale = 0;
  OK(sampling_design_replicate_weights, design, 3, 5, weights, &scale);
  for (size_t row = 0; row < 5; ++row) NEAR(weights[row], expected[row], 0);
  CLOSE(scale, 2.0 / 3, 1e-15);
  sampling_design_free(design);
}

/* Without rescaling it would tend to 49.5. */
TEST(the_bootstrap_is_right_with_two_psus_a_stratum_and_with_a_finite_population) {
  for (int finite = 0; finite <= 1; ++finite) {
    sampling_design* design = new_design(6, kTens, kPairs, NULL, finite ? (const double[]){8, 8, 8, 8, 8, 8} : NULL);
    OK(sampling_design_make_replicates, design, "bootstrap", 1, options("replicates=200000"));
    CLOSE(estimated(design, "total", kY, "", "se"), 70 * sqrt(finite ? 0.75 : 1), 4 / sqrt(2 * 200000));
    sampling_design_free(design);
  }
}

/* The library sums by PSU and never forms these weights, so this compares two routes to each variance. */
TEST(replicate_weights_that_are_read_out_and_brought_back_give_the_same_errors) {
  enum { kRows = 90, kMost = 50 };
  static const char* const methods[][2] = {{"jackknife", "lonely_psu=adjust"},
                                           {"bootstrap", "lonely_psu=adjust replicates=50"},
                                           {"jackknife", "lonely_psu=average"}};
  static const char* const statistics[] = {"total", "mean", "variance"};
  static double replicates[kMost][kRows];
  double weights[kRows], y[kRows], population[kRows], scales[kMost];
  int64_t strata[kRows], psus[kRows], domains[kRows];
  for (int64_t row = 0; row < kRows; ++row) {
    psus[row] = row / 5;
    strata[row] = psus[row] < 15   ? psus[row] / 5
                  : psus[row] < 17 ? 3
                                   : 4; /* the fourth is taken whole, the fifth lonely */
    population[row] = strata[row] == 3 ? 2 : 20;
    domains[row] = row < 17 ? 0 : 1 + row % 2;
    weights[row] = 5 + (double)(row % 7);
    y[row] = 10 * sin((double)(row * row));
  }
  for (size_t m = 0; m < COUNT(methods); ++m) {
    sampling_design* made = new_design(kRows, weights, strata, psus, population);
    sampling_design* brought = NULL;
    OK(sampling_design_make_replicates, made, methods[m][0], 1, options(methods[m][1]));
    const size_t count = sampling_design_replicate_count(made);
    for (size_t r = 0; r < count; ++r) OK(sampling_design_replicate_weights, made, r, kRows, replicates[r], &scales[r]);
    sampling_options* settings = options("scale=1");
    sampling_options_set_reals(settings, "replicate_scales", count, scales);
    OK(sampling_design_new, kRows, weights, &brought);
    OK(sampling_design_set_replicates, brought, "other", count, kRows, replicates[0], settings);
    NEAR(estimated(brought, "mean", y, "", "df"), (double)count - 1, 0);
    for (size_t i = 0; i < COUNT(statistics); ++i) {
      sampling_summary* one = estimate(made, statistics[i], y, domains, "");
      sampling_summary* two = estimate(brought, statistics[i], y, domains, "");
      for (size_t row = 0; row < 3; ++row) CLOSE(cell(one, row, "se"), cell(two, row, "se"), 1e-12);
      sampling_summary_free(one);
      sampling_summary_free(two);
    }
    sampling_design_free(made);
    sampling_design_free(brought);
  }
}

/* Four balanced half samples, whose totals differ from the full one by squares that sum to 4 x 70^2. */
static void half_samples(double* weights) {
  for (unsigned i = 0; i < 24; ++i) weights[i] = (unsigned)__builtin_parity(i / 6 & (i % 6 / 2 + 1)) == i % 2 ? 20 : 0;
}

TEST(each_kind_of_supplied_weights_has_its_scale) {
  static const struct {
    const char *method, *settings;
    double scale;
  } cases[] = {
      {"brr", "", 1.0 / 4},
      {"fay", "rho=0.5", 1},
      {"jackknife", "", 3.0 / 4},
      {"jackknife", "replicate_scales=0.5", 0.5},
      {"bootstrap", "", 1.0 / 3},
      {"bootstrap", "center=estimate", 1.0 / 4},
      {"successive_difference", "", 1},
      {"other", "scale=7", 7},
  };
  double weights[24];
  half_samples(weights);
  sampling_design* design = NULL;
  OK(sampling_design_new, 6, kTens, &design);
  for (size_t i = 0; i < COUNT(cases); ++i) {
    OK(sampling_design_set_replicates, design, cases[i].method, 4, 6, weights, options(cases[i].settings));
    CLOSE(estimated(design, "total", kY, "", "se"), sqrt(cases[i].scale * 4 * 70 * 70), 1e-14);
  }
  sampling_design_free(design);
}

TEST(doubtful_replicates_are_reported_and_bad_ones_refused) {
  double weights[24];
  half_samples(weights);
  for (size_t i = 0; i < 24; ++i) weights[i] /= 10;
  sampling_design* design = new_design(6, kTens, NULL, kPairs, (const double[]){6, 6, 6, 6, 6, 6});
  sampling_summary* summary = NULL;
  FAILS(SAMPLING_INVALID_STATE, "no replicates", sampling_design_replicate_weights, design, 0, 6, weights, NULL);
  OK(sampling_design_add_stage, design, 6, NULL, NULL, kTens);
  OK(sampling_design_set_replicates, design, "brr", 4, 6, weights, NULL);
  HAS_WARNING(summary = estimate(design, "mean", kY, NULL, ""), "suspect_replicate_weights");
  sampling_summary_free(summary);
  OK(sampling_design_make_replicates, design, "jackknife", 0, NULL);
  HAS_WARNING(summary = estimate(design, "mean", kY, NULL, ""), "later_stages_ignored");
  sampling_summary_free(summary);

  FAILS(SAMPLING_INVALID_OPTION, "\"rho\" must be given", sampling_design_set_replicates, design, "fay", 4, 6, weights,
        NULL);
  FAILS(SAMPLING_INVALID_ARGUMENT, "at least 2", sampling_design_set_replicates, design, "brr", 1, 6, weights, NULL);
  weights[13] = NAN;
  FAILS(SAMPLING_INVALID_ARGUMENT, "row 1 in replicate 2 is NaN", sampling_design_set_replicates, design, "brr", 4, 6,
        weights, NULL);
  FAILS(SAMPLING_INVALID_ARGUMENT, "replicate is 3", sampling_design_replicate_weights, design, 3, 6, weights, NULL);
  FAILS(SAMPLING_INVALID_STATE, "must come before", sampling_design_add_stage, design, 6, NULL, NULL, NULL);
  FAILS(SAMPLING_INVALID_OPTION, "no effect on replicates", sampling_design_estimate, design, "mean", 6, kY, NULL, NULL,
        options("lonely_psu=adjust"), &summary);
  sampling_design_free(design);
}

/* The pairs that are left differ by 6 and 3. */
TEST(a_row_of_no_weight_has_none_in_supplied_replicates) {
  double weights[24];
  half_samples(weights);
  sampling_design* design = new_design(6, (const double[]){0, 0, 10, 10, 10, 10}, NULL, NULL, NULL);
  OK(sampling_design_set_replicates, design, "brr", 4, 6, weights, NULL);
  CLOSE(estimated(design, "total", kY, "", "se"), 10 * sqrt(36 + 9), 1e-12);
  sampling_design_free(design);
}

TEST(multipliers_are_noticed_beside_weights_that_average_one) {
  double weights[24];
  half_samples(weights);
  for (size_t i = 0; i < COUNT(weights); ++i) weights[i] /= 10;
  for (int even = 0; even < 2; ++even) {
    const double gap = even ? 0 : 0.5;
    sampling_design* design = new_design(6, (const double[]){1 - gap, 1 + gap, 1, 1, 1, 1}, NULL, NULL, NULL);
    OK(sampling_design_set_replicates, design, "brr", 4, 6, weights, NULL);
    sampling_summary* summary = estimate(design, "mean", kY, NULL, "");
    HAS_WARNING_IF(summary, "suspect_replicate_weights", !even);
    sampling_summary_free(summary), sampling_design_free(design);
  }
}

TEST(few_replicates_limit_the_df_of_a_design_with_stages) {
  sampling_design* design = new_design(6, kTens, NULL, NULL, NULL);
  OK(sampling_design_make_replicates, design, "bootstrap", 1, options("replicates=3"));
  NEAR(estimated(design, "mean", kY, "", "df"), 3, 0);
  sampling_design_free(design);
}

/* Three pairs drawn from 30. */
TEST(joint_probabilities_show_whole_clusters_to_df_but_not_to_replicates) {
  double joint[36];
  for (size_t i = 0; i < 36; ++i) joint[i] = kPairs[i / 6] == kPairs[i % 6] ? 0.1 : 0.1 * 2 / 29;
  sampling_design* design = NULL;
  OK(sampling_design_new, 6, kTens, &design);
  OK(sampling_design_set_joint_probabilities, design, "sen_yates_grundy", 6, joint);
  NEAR(estimated(design, "total", kY, "", "df"), 2, 0);
  CLOSE(estimated(design, "total", kY, "", "se"), 30 * sqrt(0.9 * 7 / 3 / 3), 1e-12);
  FAILS(SAMPLING_BAD_DESIGN, "within joint probabilities", sampling_design_make_replicates, design, "jackknife", 0,
        NULL);
  sampling_design_free(design);
}

TEST(a_first_stage_of_random_size_has_no_replicates) {
  sampling_frame* frame = NULL;
  sampling_selection* selection = NULL;
  sampling_rng* rng = new_rng(1);
  OK(sampling_frame_new, 1000, &frame);
  OK(sampling_frame_add_stage, frame, "bernoulli", 0, NULL, NULL, NULL, options("n=100"));
  OK(sampling_frame_select, frame, rng, &selection);
  sampling_design* design = design_of(selection);
  FAILS(SAMPLING_BAD_DESIGN, "fixed size", sampling_design_make_replicates, design, "jackknife", 0, NULL);
  sampling_design_free(design), sampling_selection_free(selection), sampling_frame_free(frame), sampling_rng_free(rng);
}

RUN_TESTS(CASE(the_jackknife_works_within_strata_whose_psu_labels_restart),
          CASE(the_bootstrap_is_right_with_two_psus_a_stratum_and_with_a_finite_population),
          CASE(replicate_weights_that_are_read_out_and_brought_back_give_the_same_errors),
          CASE(each_kind_of_supplied_weights_has_its_scale),
          CASE(doubtful_replicates_are_reported_and_bad_ones_refused),
          CASE(a_row_of_no_weight_has_none_in_supplied_replicates),
          CASE(multipliers_are_noticed_beside_weights_that_average_one),
          CASE(few_replicates_limit_the_df_of_a_design_with_stages),
          CASE(joint_probabilities_show_whole_clusters_to_df_but_not_to_replicates),
          CASE(a_first_stage_of_random_size_has_no_replicates))

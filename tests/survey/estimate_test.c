#include "support/survey.h"

static const double kWeights[] = {10, 10, 20, 20, 20, 30};
static const double kY[] = {3, 5, 2, 6, 7, 9};
static const int64_t kStrata[] = {1, 1, 2, 2, 2, 3};
static const int64_t kPsus[] = {1, 2, 1, 2, 3, 1};

TEST(a_lonely_psu_is_refused_by_name_unless_a_policy_is_chosen) {
  static const struct {
    const char* settings;
    double se;
  } cases[] = {{"lonely_psu=remove", 93.8083151965},
               {"lonely_psu=certainty", 93.8083151965},
               {"lonely_psu=average", 114.891252931},
               {"lonely_psu=adjust", 186.912041108}};
  sampling_design* design = new_design(6, kWeights, kStrata, kPsus, NULL);
  sampling_summary* summary = NULL;
  FAILS(SAMPLING_BAD_DESIGN, "from stratum 3,", sampling_design_estimate, design, "total", 6, kY, NULL, NULL, NULL,
        &summary);
  FAILS(SAMPLING_BAD_DESIGN, "from stratum 3,", sampling_design_make_replicates, design, "jackknife", 0, NULL);
  for (size_t i = 0; i < COUNT(cases); ++i) {
    NEAR(estimated(design, "total", kY, cases[i].settings, "estimate"), 650, 0);
    CLOSE(estimated(design, "total", kY, cases[i].settings, "se"), cases[i].se, 1e-11);
    for (int bootstrap = 0; bootstrap <= 1; ++bootstrap) {
      sampling_design* copy = NULL;
      sampling_options* settings = options(cases[i].settings);
      sampling_options_set_text(settings, "center", "estimate");
      if (bootstrap) sampling_options_set_int(settings, "replicates", 100000);
      OK(sampling_design_copy, design, &copy);
      OK(sampling_design_make_replicates, copy, bootstrap ? "bootstrap" : "jackknife", 1, settings);
      CLOSE(estimated(copy, "total", kY, "", "se"), cases[i].se, bootstrap ? 4 / sqrt(2 * 100000) : 1e-11);
      sampling_design_free(copy);
    }
  }
  sampling_design_free(design);
}

TEST(a_unit_taken_with_certainty_is_not_lonely_but_one_at_a_later_stage_is) {
  sampling_design* design = new_design(6, kWeights, kStrata, kPsus, (const double[]){INFINITY, INFINITY, 6, 6, 6, 1});
  CLOSE(estimated(design, "total", kY, "", "se"), sqrt(400 + 8400 / 2.0), 1e-14);
  OK(sampling_design_add_stage, design, 6, NULL, NULL, (const double[]){9, 9, 1, 4, 1, 1});
  sampling_summary* summary = NULL;
  FAILS(SAMPLING_BAD_DESIGN, "from cluster 2 of stratum 2,", sampling_design_estimate, design, "total", 6, kY, NULL,
        NULL, NULL, &summary);
  sampling_design_free(design);
}

TEST(a_domain_inside_one_psu_has_no_interval_and_an_empty_one_no_mean) {
  static const int64_t psus[] = {1, 1, 2, 2, 3, 3};
  static const int64_t domains[] = {INT64_MIN, INT64_MIN, 4, INT64_MAX, 4, 4};
  static const double y[] = {3, 5, 2, NAN, 7, 9};
  sampling_design* design = new_design(6, kWeights, NULL, psus, NULL);
  for (int replicates = 0; replicates <= 1; ++replicates) {
    if (replicates) OK(sampling_design_make_replicates, design, "jackknife", 0, NULL);
    sampling_summary* summary = estimate(design, "mean", y, domains, "");
    assert_string_equal(sampling_summary_row_name(summary, 0), "-9223372036854775808");
    NEAR(cell(summary, 0, "estimate"), 4, 0);
    NEAR(cell(summary, 0, "df"), 0, 0);
    assert_true(isnan(cell(summary, 0, "ci_low")) && isnan(cell(summary, 0, "ci_high")));
    WARNS_ABOUT(summary, "zero_df", "row 0 -9223372036854775808");
    WARNS(summary, "For domain -9223372036854775808, df is 0");
    NEAR(cell(summary, 1, "df"), 1, 0);
    NEAR(cell(summary, 2, "estimate"), NAN, 0);
    NEAR(cell(summary, 2, "n"), 0, 0);
    HAS_WARNING(summary, "undefined_estimate");
    if (replicates) HAS_WARNING(summary, "dropped_replicates");
    sampling_summary_free(summary);
  }
  sampling_design_free(design);
}

TEST(a_rare_proportion_has_an_interval_inside_zero_and_one) {
  double weights[20];
  double y[20] = {1};
  for (size_t i = 0; i < 20; ++i) weights[i] = 50;
  sampling_design* design = NULL;
  OK(sampling_design_new, 20, weights, &design);
  CLOSE(estimated(design, "proportion", y, "", "ci_low"), 0.00577961288, 1e-9);
  CLOSE(estimated(design, "proportion", y, "interval=logit", "ci_high"), 0.32272960381, 1e-10);
  static const char* const intervals[] = {"interval=korn_graubard", "interval=logit", "interval=wald"};
  for (size_t i = 0; i < 2 * COUNT(intervals); ++i) {
    for (size_t row = 0; row < 20; ++row) y[row] = (double)(i % 2);
    sampling_summary* summary = estimate(design, "proportion", y, NULL, intervals[i / 2]);
    NEAR(cell(summary, 0, "ci_low"), i % 2 ? 1 - 0.168433470983 : 0, 1e-12);
    NEAR(cell(summary, 0, "ci_high"), i % 2 ? 1 : 0.168433470983, 1e-12);
    HAS_WARNING(summary, "extreme_proportion");
    sampling_summary_free(summary);
  }
  sampling_design_free(design);
}

TEST(the_mean_over_a_known_population_is_the_total_over_it) {
  static const int64_t domains[] = {1, 2, 1, 2, 1, 2};
  sampling_design* design = new_design(6, kWeights, NULL, NULL, NULL);
  sampling_summary* totals = estimate(design, "total", kY, domains, "");
  sampling_summary* means = estimate(design, "mean", kY, domains, "population_size=40,80");
  for (size_t row = 0; row < 2; ++row) {
    CLOSE(cell(means, row, "estimate"), cell(totals, row, "estimate") / (row ? 80 : 40), 1e-15);
    CLOSE(cell(means, row, "se"), cell(totals, row, "se") / (row ? 80 : 40), 1e-14);
  }
  sampling_summary_free(totals);
  sampling_summary_free(means);
  sampling_design_free(design);
}

/* For 1 to 6 with equal weights and no stage, the mean has variance 3.5 / 6. */
TEST(level_df_and_baseline_can_be_chosen) {
  static const double ones[] = {1, 1, 1, 1, 1, 1};
  static const double y[] = {1, 2, 3, 4, 5, 6};
  const double se = sqrt(3.5 / 6);
  sampling_design* design = NULL;
  OK(sampling_design_new, 6, ones, &design);
  CLOSE(estimated(design, "mean", y, "level=0.5 df=1", "ci_high"), 3.5 + se, 1e-14);
  CLOSE(estimated(design, "mean", y, "df=1e9", "ci_high"), 3.5 + 1.959963984540054 * se, 1e-9);
  CLOSE(estimated(design, "mean", y, "deff_baseline=with_replacement", "deff"), 1, 1e-14);
  CLOSE(estimated(design, "variance", y, "", "estimate"), 3.5, 1e-15);
  sampling_summary* summary =
      estimate(design, "quantile", y, (const int64_t[]){7, 7, 7, 7, 9, 9}, "p=0,0.5,1 rule=school");
  static const double quantiles[] = {1, 2.5, 4, 5, 5.5, 6};
  for (size_t row = 0; row < 6; ++row) NEAR(cell(summary, row, "estimate"), quantiles[row], 0);
  assert_string_equal(sampling_summary_row_name(summary, 4), "9 q50");
  HAS_WARNING(summary, "undefined_deff");
  sampling_summary_free(summary);
  sampling_design_free(design);
}

enum { kRows = 2400 };

static struct {
  double weights[kRows], y[kRows], shifted[kRows], population[kRows];
  int64_t strata[kRows], psus[kRows];
} big;

/* Clusters of equal size and weight, so that an offset changes no standard error. The values are exact at 1e9. */
static void fill_big(void) {
  sampling_rng* rng = new_rng(1);
  for (int64_t row = 0; row < kRows; ++row) {
    big.strata[row] = row % 3;
    big.psus[row] = row % 60;
    big.weights[row] = 30.97 + (double)big.strata[row];
    big.population[row] = 100;
    big.y[row] = round(1024 * sampling_rng_normal(rng)) / 1024;
    big.shifted[row] = 1e9 + big.y[row];
  }
  sampling_rng_free(rng);
}

TEST(values_near_a_billion_keep_their_precision) {
  static const char* const statistics[] = {"total", "mean", "variance", "quantile"};
  fill_big();
  for (int kind = 0; kind < 4; ++kind) {
    sampling_design* design =
        new_design(kRows, big.weights, big.strata, kind == 0 ? NULL : big.psus, kind == 0 ? NULL : big.population);
    if (kind >= 2) OK(sampling_design_make_replicates, design, kind == 2 ? "jackknife" : "bootstrap", 1, NULL);
    for (size_t i = 0; i < COUNT(statistics); ++i) {
      CLOSE(estimated(design, statistics[i], big.shifted, "", "se"), estimated(design, statistics[i], big.y, "", "se"),
            1e-9);
    }
    NEAR(estimated(design, "mean", big.shifted, "", "estimate"), 1e9 + estimated(design, "mean", big.y, "", "estimate"),
         1.2e-7);
    CLOSE(estimated(design, "variance", big.shifted, "", "estimate"),
          estimated(design, "variance", big.y, "", "estimate"), 1e-12);
    sampling_design_free(design);
  }
}

TEST(a_row_of_weight_zero_is_like_a_missing_one) {
  static const char* const statistics[] = {"total", "mean", "variance", "quantile"};
  fill_big();
  sampling_design* missing = new_design(kRows, big.weights, big.strata, big.psus, big.population);
  for (size_t row = 0; row < kRows; ++row) {
    if (row % 7 != 0 && big.psus[row] != 4) {
      big.shifted[row] = big.y[row];
    } else {
      big.weights[row] = 0;
      big.y[row] = NAN;
    }
  }
  sampling_design* weightless = new_design(kRows, big.weights, big.strata, big.psus, big.population);
  for (size_t i = 0; i < COUNT(statistics); ++i) {
    static const char* const columns[] = {"estimate", "se", "df", "deff", "n"};
    for (size_t k = 0; k < COUNT(columns); ++k) {
      CLOSE(estimated(weightless, statistics[i], big.shifted, "", columns[k]),
            estimated(missing, statistics[i], big.y, "", columns[k]), 1e-12);
    }
  }
  sampling_design_free(missing);
  sampling_design_free(weightless);
}

TEST(a_negative_variance_from_joint_probabilities_is_flagged) {
  static const double joint[] = {0.5, 0.05, 0.05, 0.5};
  sampling_design* design = NULL;
  OK(sampling_design_new, 2, (const double[]){2, 2}, &design);
  OK(sampling_design_set_joint_probabilities, design, "horvitz_thompson", 2, joint);
  sampling_summary* summary = estimate(design, "total", kY, NULL, "");
  NEAR(cell(summary, 0, "se"), NAN, 0);
  HAS_WARNING(summary, "undefined_se");
  sampling_summary_free(summary);
  const sampling_status invalid = SAMPLING_INVALID_ARGUMENT;
  const char* form = "sen_yates_grundy";
  FAILS(invalid, "rows 1 and 0 is 0;", sampling_design_set_joint_probabilities, design, form, 2,
        (const double[]){0.5, 0, 0, 0.5});
  FAILS(invalid, "its mirror", sampling_design_set_joint_probabilities, design, form, 2,
        (const double[]){0.5, 0.1, 0.2, 0.5});
  FAILS(invalid, "that of either", sampling_design_set_joint_probabilities, design, form, 2,
        (const double[]){0.5, 0.6, 0.6, 0.9});
  FAILS(SAMPLING_BAD_DESIGN, "Estimate without them", sampling_design_make_replicates, design, "jackknife", 0, NULL);
  sampling_design_free(design);
}

TEST(bad_input_is_refused_naming_the_row_or_stratum) {
  const sampling_status invalid = SAMPLING_INVALID_ARGUMENT;
  sampling_design* design = NULL;
  sampling_summary* summary = NULL;
  FAILS(invalid, "n is 0", sampling_design_new, 0, kWeights, &design);
  FAILS(invalid, "weights[1] is -2", sampling_design_new, 2, (const double[]){1, -2}, &design);
  FAILS(invalid, "weights[0] is NaN", sampling_design_new, 2, (const double[]){NAN, 2}, &design);
  FAILS(invalid, "weights[1] is inf", sampling_design_new, 2, (const double[]){1, INFINITY}, &design);
  OK(sampling_design_new, 5, kWeights, &design);
  FAILS(invalid, "design has 5 rows", sampling_design_add_stage, design, 6, kStrata, NULL, NULL);
  FAILS(invalid, "stratum 2 is 2, but the sample has 3", sampling_design_add_stage, design, 5, kStrata, NULL,
        (const double[]){9, 9, 2, 2, 2});
  FAILS(invalid, "population[4] is 8, but an earlier row of stratum 2 has 7", sampling_design_add_stage, design, 5,
        kStrata, NULL, (const double[]){9, 9, 7, 7, 8});
  FAILS(invalid, "population[0] is 0.1", sampling_design_add_stage, design, 5, NULL, NULL,
        (const double[]){0.1, 0.1, 0.1, 0.1, 0.1});
  OK(sampling_design_add_stage, design, 5, kStrata, kPsus, NULL);
  CLOSE(estimated(design, "total", kY, "", "se"), 93.8083151965, 1e-11);
  FAILS(invalid, "Did you mean \"total\"", sampling_design_estimate, design, "totals", 5, kY, NULL, NULL, NULL,
        &summary);
  FAILS(invalid, "y is NULL", sampling_design_estimate, design, "total", 5, NULL, NULL, NULL, NULL, &summary);
  FAILS(invalid, "x is NULL", sampling_design_estimate, design, "ratio", 5, kY, NULL, NULL, NULL, &summary);
  FAILS(invalid, "only a ratio", sampling_design_estimate, design, "mean", 5, kY, kY, NULL, NULL, &summary);
  FAILS(invalid, "y[0] is 3; it must be 0 or 1", sampling_design_estimate, design, "proportion", 5, kY, NULL, NULL,
        NULL, &summary);
  FAILS(invalid, "y[4] is -inf", sampling_design_estimate, design, "mean", 5, (const double[]){1, 2, 3, 4, -INFINITY},
        NULL, NULL, NULL, &summary);
  FAILS(SAMPLING_INVALID_OPTION, "\"p\" for \"mean\"", sampling_design_estimate, design, "mean", 5, kY, NULL, NULL,
        options("p=0.5"), &summary);
  FAILS(SAMPLING_INVALID_OPTION, "for 2 domains", sampling_design_estimate, design, "mean", 5, kY, NULL, kStrata,
        options("population_size=9"), &summary);
  sampling_design_free(design);
}

TEST(units_taken_with_certainty_give_no_degrees_of_freedom) {
  const int64_t strata[] = {1, 1, 1, 2, 2, 2};
  sampling_design* design = new_design(6, kWeights, strata, NULL, (const double[]){3, 3, 3, 90, 90, 90});
  NEAR(estimated(design, "total", kY, "", "df"), 2, 0);
  sampling_design_free(design);

  const double ones[] = {1, 1, 1, 1, 1, 1};
  design = new_design(6, kWeights, strata, strata, ones);
  NEAR(estimated(design, "total", kY, "", "df"), INFINITY, 0);
  NEAR(estimated(design, "total", kY, "", "ci_low"), estimated(design, "total", kY, "", "estimate"), 0);
  OK(sampling_design_add_stage, design, 6, NULL, NULL, (const double[]){9, 9, 9, 7, 7, 7});
  NEAR(estimated(design, "total", kY, "", "df"), 4, 0);
  sampling_design_free(design);
}

TEST(the_interval_of_a_median_covers_on_a_scale_of_five_points) {
  double weights[400], y[400], covered = 0;
  for (size_t i = 0; i < COUNT(y); ++i) weights[i] = 50;
  sampling_design* design = new_design(COUNT(y), weights, NULL, NULL, NULL);
  sampling_rng* rng = new_rng(1);
  for (int run = 0; run < 1000; ++run) {
    OK(sampling_rng_draw, rng, "categorical", 5, (double[]){20, 31, 25, 14, 10}, COUNT(y), y);
    covered +=
        estimated(design, "quantile", y, "", "ci_low") <= 1 && estimated(design, "quantile", y, "", "ci_high") >= 1;
  }
  BETWEEN(covered / 1000, 0.95, 1);
  sampling_rng_free(rng);
  sampling_design_free(design);
}

TEST(supplied_replicates_give_no_interval_of_zero_width) {
  const double replicates[] = {15, 15, 5, 5, 5, 5, 15, 15, 15, 15, 5, 5};
  sampling_design* design = NULL;
  OK(sampling_design_new, 4, (const double[]){10, 10, 10, 10}, &design);
  OK(sampling_design_set_replicates, design, "fay", 3, 4, replicates, options("rho=0.5"));
  sampling_summary* summary = estimate(design, "mean", kY, (const int64_t[]){1, 1, 2, 2}, "");
  NEAR(cell(summary, 0, "ci_low"), NAN, 0);
  HAS_WARNING(summary, "zero_se");
  sampling_summary_free(summary);
  sampling_design_free(design);
}

TEST(a_census_has_intervals_of_no_width) {
  static const double weights[] = {1, 1, 1, 30, 30, 30}, population[] = {3, 3, 3, 90, 90, 90};
  static const int64_t strata[] = {1, 1, 1, 2, 2, 2};
  sampling_design* design = new_design(6, weights, strata, NULL, population);
  sampling_summary* none = estimate(design, "proportion", (double[]){0, 0, 0, 0, 1, 0}, strata, "");
  sampling_summary* some =
      estimate(design, "proportion", (double[]){0, 0, 1, 0, 1, 0}, strata, "interval=korn_graubard");
  NEAR(cell(none, 0, "ci_high"), 0, 0);
  NEAR(cell(some, 0, "ci_high"), 1.0 / 3, 1e-15);
  sampling_summary_free(none), sampling_summary_free(some), sampling_design_free(design);
}

/* 48% of the values are below 4, with an error of 2.5%, so a median of 3 is plausible. Hardly any are above 4. */
TEST(the_lower_limit_of_a_tied_quantile_follows_the_share_below_it) {
  enum { kN = 400, kGroups = 20 };
  static double weights[kN], y[kN], replicates[kGroups][kN];
  for (size_t fives = 0; fives <= 12; fives += 12) {
    for (size_t i = 0; i < kN; ++i) {
      weights[i] = 50;
      y[i] = i < 192 ? 3 : i < kN - fives ? 4 : 5;
      for (size_t r = 0; r < kGroups; ++r)
        replicates[r][i] = i * kGroups / kN == r ? 0 : 50.0 * kGroups / (kGroups - 1);
    }
    sampling_design* design = NULL;
    OK(sampling_design_new, kN, weights, &design);
    NEAR(estimated(design, "quantile", y, "", "estimate"), 4, 0);
    NEAR(estimated(design, "quantile", y, "", "ci_low"), 3, 0);
    OK(sampling_design_set_replicates, design, "jackknife", kGroups, kN, replicates[0], NULL);
    NEAR(estimated(design, "quantile", y, "", "ci_low"), 3, 0);
    FAILS(SAMPLING_INVALID_STATE, "as independent", sampling_design_make_replicates, design, "bootstrap", 1, NULL);
    assert_int_equal(sampling_design_replicate_count(design), kGroups);
    sampling_design_free(design);
  }
}

/* Four certain PSUs and then two sampled ones, each with three rows of 50. */
TEST(subsampled_certain_psus_give_degrees_of_freedom_only_on_their_own) {
  enum { kN = 18 };
  double weights[kN], y[kN], psus_in_stratum[kN], rows_in_psu[kN];
  int64_t strata[kN], psus[kN];
  for (int64_t i = 0; i < kN; ++i) {
    psus[i] = i / 3, strata[i] = i < 12 ? psus[i] : 9;
    psus_in_stratum[i] = i < 12 ? 1 : 30, rows_in_psu[i] = 50, weights[i] = 20;
  }
  sampling_design* design = new_design(kN, weights, strata, psus, psus_in_stratum);
  OK(sampling_design_add_stage, design, kN, NULL, NULL, rows_in_psu);
  static const struct {
    int rows;
    double df;
  } domains[] = {{12, 12 - 4}, {13, 0}, {18, 1}};
  for (size_t d = 0; d < COUNT(domains); ++d) {
    for (int i = 0; i < kN; ++i) y[i] = i < domains[d].rows ? sin(i) : NAN;
    NEAR(estimated(design, "mean", y, "", "df"), domains[d].df, 0);
  }
  sampling_summary* by_psu = estimate(design, "mean", y, psus, "");
  for (size_t psu = 0; psu < 4; ++psu) NEAR(cell(by_psu, psu, "df"), 2, 0);
  sampling_summary_free(by_psu);
  sampling_design_free(design);
}

TEST(a_joint_probability_that_no_design_gives_is_reported_until_it_is_mended) {
  sampling_design* design = NULL;
  OK(sampling_design_new, 2, (const double[]){1 / 0.9, 1 / 0.9}, &design);
  for (int mended = 0; mended < 2; ++mended) {
    const double both = mended ? 0.8 : 0.1;
    OK(sampling_design_set_joint_probabilities, design, "sen_yates_grundy", 2, (const double[]){0.9, both, both, 0.9});
    sampling_summary* summary = estimate(design, "total", (const double[]){1, 3}, NULL, "");
    HAS_WARNING_IF(summary, "impossible_joint_probabilities", !mended);
    sampling_summary_free(summary);
  }
  sampling_design_free(design);
}

RUN_TESTS(CASE(a_census_has_intervals_of_no_width), CASE(units_taken_with_certainty_give_no_degrees_of_freedom),
          CASE(the_interval_of_a_median_covers_on_a_scale_of_five_points),
          CASE(supplied_replicates_give_no_interval_of_zero_width),
          CASE(a_lonely_psu_is_refused_by_name_unless_a_policy_is_chosen),
          CASE(a_unit_taken_with_certainty_is_not_lonely_but_one_at_a_later_stage_is),
          CASE(a_domain_inside_one_psu_has_no_interval_and_an_empty_one_no_mean),
          CASE(a_rare_proportion_has_an_interval_inside_zero_and_one),
          CASE(the_mean_over_a_known_population_is_the_total_over_it), CASE(level_df_and_baseline_can_be_chosen),
          CASE(values_near_a_billion_keep_their_precision), CASE(a_row_of_weight_zero_is_like_a_missing_one),
          CASE(a_negative_variance_from_joint_probabilities_is_flagged),
          CASE(bad_input_is_refused_naming_the_row_or_stratum),
          CASE(the_lower_limit_of_a_tied_quantile_follows_the_share_below_it),
          CASE(subsampled_certain_psus_give_degrees_of_freedom_only_on_their_own),
          CASE(a_joint_probability_that_no_design_gives_is_reported_until_it_is_mended))

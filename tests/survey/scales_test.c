/* A change of units must change nothing but the units of the results, anywhere in the range of a double. */
#include "support/survey.h"

enum { kN = 24 };

static const double kUnits[] = {1e-300, 1e-170, 1e170, 1e300};

static double value_at(size_t row) { return 2 + sin((double)(row * row)); }
static double weight_at(size_t row) { return 10 + (double)(row % 5); }

static const double* scaled(double (*at)(size_t), double unit, double* out) {
  for (size_t row = 0; row < kN; ++row) out[row] = at(row) * unit;
  return out;
}

static double size_at(size_t row) { return 3 + cos((double)row); }

static void calibrate(sampling_design* design, const char* method, double unit) {
  int64_t labels[kN];
  double x[kN];
  for (int64_t row = 0; row < kN; ++row) labels[row] = 1 + row / 12;
  sampling_controls* controls = NULL;
  OK(sampling_controls_new, kN, &controls);
  add_margin(controls, kN, labels, 2, (const double[]){140 * unit, 150 * unit});
  OK(sampling_controls_add_total, controls, kN, scaled(size_at, 1, x), 860 * unit);
  OK(sampling_design_calibrate, design, method, controls, NULL);
  sampling_controls_free(controls);
}

enum { kStages, kJoint, kJackknife, kBootstrap, kSupplied, kRaked, kCalibratedJackknife, kKinds };

static sampling_design* design_of_kind(int kind, double unit) {
  double weights[kN];
  double matrix[kN][kN];
  int64_t strata[kN];
  sampling_design* design = NULL;
  OK(sampling_design_new, kN, scaled(weight_at, unit, weights), &design);
  for (size_t i = 0; i < kN; ++i) {
    strata[i] = (int64_t)i % 3;
    for (size_t j = 0; j < kN; ++j)
      matrix[i][j] = kind == kJoint ? (i == j ? 0.1 : 0.0096) : weights[j] * (value_at(i + 7 * j) - 1);
  }
  if (kind == kJoint) OK(sampling_design_set_joint_probabilities, design, "horvitz_thompson", kN, matrix[0]);
  if (kind == kSupplied) OK(sampling_design_set_replicates, design, "brr", kN, kN, matrix[0], NULL);
  if (kind != kJoint && kind != kSupplied) OK(sampling_design_add_stage, design, kN, strata, NULL, NULL);
  if (kind == kJackknife || kind == kCalibratedJackknife)
    OK(sampling_design_make_replicates, design, "jackknife", 1, NULL);
  if (kind == kBootstrap) OK(sampling_design_make_replicates, design, "bootstrap", 1, options("replicates=20"));
  if (kind == kRaked || kind == kCalibratedJackknife) calibrate(design, kind == kRaked ? "rake" : "linear", unit);
  return design;
}

/* The cells of the two domains may differ by different factors. Frees the first summary. */
static void check_scaled(sampling_summary* actual, const sampling_summary* plain, const double factors[2]) {
  static const char* const columns[] = {"estimate", "se", "ci_low", "ci_high"};
  for (size_t row = 0; row < sampling_summary_rows(plain); ++row) {
    for (size_t k = 0; k < COUNT(columns); ++k)
      CLOSE(cell(actual, row, columns[k]) / factors[row], cell(plain, row, columns[k]), 1e-9);
  }
  assert_int_equal(sampling_summary_warnings(actual), sampling_summary_warnings(plain));
  sampling_summary_free(actual);
}

/* The second domain keeps ordinary values, and must not suffer from the first. */
static sampling_summary* by_domain(const sampling_design* design, const char* statistic, double y_unit, double x_unit) {
  double y[kN];
  double x[kN];
  int64_t domains[kN];
  for (size_t row = 0; row < kN; ++row) {
    domains[row] = (int64_t)row % 2;
    y[row] = value_at(row) * (row % 2 ? 1 : y_unit);
    x[row] = size_at(row) * (row % 2 ? 1 : x_unit);
  }
  sampling_summary* summary = NULL;
  OK(sampling_design_estimate, design, statistic, kN, y, statistic[0] == 'r' ? x : NULL, domains,
     options("deff_baseline=with_replacement level=0.8"), &summary);
  return summary;
}

static void check_with_deff(sampling_summary* actual, const sampling_summary* plain, double first, double second) {
  for (size_t row = 0; row < 2; ++row) CLOSE(cell(actual, row, "deff"), cell(plain, row, "deff"), 1e-9);
  check_scaled(actual, plain, (const double[]){first, second});
}

TEST(every_estimator_and_variance_method_follows_the_units_of_values_and_weights) {
  static const char* const statistics[] = {"total", "mean", "ratio", "quantile", "variance"};
  for (int kind = 0; kind < kKinds; ++kind) {
    sampling_design* design = design_of_kind(kind, 1);
    for (size_t s = 0; s < COUNT(statistics); ++s) {
      const char* name = statistics[s];
      sampling_summary* plain = by_domain(design, name, 1, 1);
      for (size_t u = 0; u < COUNT(kUnits); ++u) {
        const double unit = kUnits[u];
        check_with_deff(by_domain(design, name, name[0] == 'v' ? sqrt(unit) : unit, 1), plain, unit, 1);
        if (name[0] == 'r') check_with_deff(by_domain(design, name, 1, unit), plain, 1 / unit, 1);
        sampling_design* reweighted = design_of_kind(kind, unit);
        check_with_deff(by_domain(reweighted, name, 1, 1), plain, s == 0 ? unit : 1, s == 0 ? unit : 1);
        sampling_design_free(reweighted);
      }
      sampling_summary_free(plain);
    }
    sampling_design_free(design);
  }
}

TEST(weights_of_any_scale_are_calibrated_to_ordinary_controls) {
  for (size_t i = 0; i < 2 * COUNT(kUnits); ++i) {
    sampling_design* designs[] = {design_of_kind(kStages, 1), design_of_kind(kStages, kUnits[i / 2])};
    for (size_t d = 0; d < 2; ++d) calibrate(designs[d], i % 2 ? "rake" : "linear", 1);
    sampling_summary* plain = by_domain(designs[0], "total", 1, 1);
    check_with_deff(by_domain(designs[1], "total", 1, 1), plain, 1, 1);
    sampling_summary_free(plain), sampling_design_free(designs[0]), sampling_design_free(designs[1]);
  }
}

/* The sum of these weights overflows. The mean of 1 and 3 has a standard error of 1. */
TEST(a_row_without_weight_and_a_known_population_do_not_upset_the_units) {
  sampling_design* design = new_design(2, (const double[]){1e308, 1e308}, NULL, NULL, NULL);
  CLOSE(estimated(design, "mean", (const double[]){1, 3}, "", "se"), 1, 1e-14);
  CLOSE(estimated(design, "mean", (const double[]){1, 3}, "population_size=1e308", "se"), 2, 1e-14);
  sampling_design_free(design);
  design = new_design(3, (const double[]){1, 1, 0}, NULL, NULL, NULL);
  CLOSE(estimated(design, "mean", (const double[]){1e-170, 3e-170, 1e300}, "", "se"), sqrt(0.75) * 1e-170, 1e-14);
  sampling_design_free(design);
}

static sampling_summary* bootstrapped(const char* statistic, double unit, sampling_draws** replicates) {
  double y[kN];
  sampling_summary* summary = NULL;
  OK(sampling_bootstrap_values, statistic, kN, scaled(value_at, unit, y), NULL, 1, NULL, &summary, replicates);
  return summary;
}

TEST(the_bootstrap_follows_the_units) {
  static const char* const statistics[] = {"mean", "median", "variance"};
  static const double units[] = {1e-305, 1e-170, 1e170, 5e307};
  for (size_t s = 0; s < COUNT(statistics); ++s) {
    sampling_draws* draws[2] = {NULL, NULL};
    sampling_summary* plain = bootstrapped(statistics[s], 1, &draws[0]);
    for (size_t u = 0; u < COUNT(units); ++u) {
      check_scaled(bootstrapped(statistics[s], s == 2 ? sqrt(units[u]) : units[u], &draws[1]), plain, &units[u]);
      CLOSE(sampling_draws_values(draws[1])[5] / units[u], sampling_draws_values(draws[0])[5], 1e-12);
      sampling_draws_free(draws[1]);
    }
    sampling_summary_free(plain), sampling_draws_free(draws[0]);
  }
}

TEST(a_variance_that_no_double_can_hold_is_reported) {
  sampling_design* design = design_of_kind(kStages, 1);
  for (size_t u = 0; u < COUNT(kUnits); ++u) {
    sampling_summary* summary = by_domain(design, "variance", kUnits[u], 1);
    WARNS_ABOUT(summary, "result_out_of_range", "row 0");
    sampling_summary_free(summary);
    WARNS_ABOUT(summary = bootstrapped("variance", kUnits[u], NULL), "result_out_of_range", "row 0 variance");
    sampling_summary_free(summary);
  }
  sampling_design_free(design);
}

static sampling_summary* planned(size_t from_strata, double unit) {
  double y[kN];
  double sds[kN];
  int64_t labels[kN];
  for (int64_t row = 0; row < kN; ++row) labels[row] = 3 + row % 4;
  sampling_plan* plan = NULL;
  sampling_summary* summary = NULL;
  scaled(value_at, unit, y);
  if (from_strata) OK(sampling_plan_from_strata, kN, labels, y, scaled(size_at, unit, sds), &plan);
  if (!from_strata) OK(sampling_plan_from_population, kN, y, labels, labels, &plan);
  OK(sampling_plan_sample_size, plan, 0.4 * unit, NULL, &summary);
  sampling_plan_free(plan);
  return summary;
}

TEST(plans_keep_their_sizes_and_errors_where_the_variance_is_out_of_range) {
  for (size_t i = 0; i < 2 * COUNT(kUnits); ++i) {
    sampling_summary* plain = planned(i % 2, 1);
    sampling_summary* summary = planned(i % 2, kUnits[i / 2]);
    for (size_t row = 0; row < sampling_summary_rows(plain); ++row) {
      NEAR(cell(summary, row, "n"), cell(plain, row, "n"), 0);
      CLOSE(cell(summary, row, "se") / kUnits[i / 2], cell(plain, row, "se"), 1e-12);
      CLOSE(cell(summary, row, "deff"), cell(plain, row, "deff"), 1e-12);
    }
    HAS_WARNING(summary, "result_out_of_range");
    LACKS_WARNING(plain, "result_out_of_range");
    sampling_summary_free(plain), sampling_summary_free(summary);
  }
}

/* Estimates of 1 and 7 for a truth of 0 have a bias of 4 and an sd of 3. */
TEST(an_assessment_keeps_its_root_mean_square) {
  for (size_t u = 0; u < COUNT(kUnits); ++u) {
    sampling_summary* summary = NULL;
    OK(sampling_assess_estimates, 2, (const double[]){kUnits[u], 7 * kUnits[u]}, 0, &summary);
    CLOSE(cell(summary, 0, "rmse"), 5 * kUnits[u], 1e-14);
    CLOSE(cell(summary, 0, "mcse_bias"), 3 * kUnits[u], 1e-14);
    HAS_WARNING(summary, "result_out_of_range");
    sampling_summary_free(summary);
  }
}

/* The second stratum has three times the size of the first, so it gets 9 of 12. */
TEST(a_frame_allocates_by_sizes_in_any_units) {
  double sizes[2 * kN];
  int64_t strata[2 * kN];
  sampling_rng* rng = new_rng(1);
  for (size_t u = 0; u < COUNT(kUnits); ++u) {
    for (size_t row = 0; row < COUNT(sizes); ++row)
      strata[row] = row >= kN, sizes[row] = (row >= kN ? 3 : 1) * kUnits[u];
    sampling_frame* frame = NULL;
    sampling_selection* selection = NULL;
    OK(sampling_frame_new, COUNT(sizes), &frame);
    OK(sampling_frame_add_stage, frame, "pps_pivotal", COUNT(sizes), strata, NULL, sizes, options("n=12"));
    OK(sampling_frame_select, frame, rng, &selection);
    CLOSE(sampling_selection_probabilities(selection)[0], 3.0 / kN, 1e-14);
    sampling_selection_free(selection), sampling_frame_free(frame);
  }
  sampling_rng_free(rng);
}

RUN_TESTS(CASE(every_estimator_and_variance_method_follows_the_units_of_values_and_weights),
          CASE(weights_of_any_scale_are_calibrated_to_ordinary_controls),
          CASE(a_row_without_weight_and_a_known_population_do_not_upset_the_units),
          CASE(the_bootstrap_follows_the_units), CASE(a_variance_that_no_double_can_hold_is_reported),
          CASE(plans_keep_their_sizes_and_errors_where_the_variance_is_out_of_range),
          CASE(an_assessment_keeps_its_root_mean_square), CASE(a_frame_allocates_by_sizes_in_any_units))

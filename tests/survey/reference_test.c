/* Estimates and probabilities against R's survey and sampling packages. */
#include <stdio.h>

#include "support/csv.h"
#include "support/survey.h"

static csv* table(const char* name) { return csv_read("%s/survey/%s.csv", DATA_DIR, name); }

static int is(const char* text, const char* other) { return strcmp(text, other) == 0; }

/* Columns of the current data. They last until the next case, and a NULL or "NA" name gives NULL. */
static void* columns[32];
static size_t column_count;

static double* numbers(const csv* data, const char* name) {
  return !name || is(name, "NA") ? NULL : (columns[column_count++] = csv_column(data, name));
}

static int64_t* labels(const csv* data, const char* name) {
  const double* values = numbers(data, name);
  if (!values) return NULL;
  int64_t* converted = columns[column_count++] = allocate(data->rows, sizeof *converted);
  for (size_t row = 0; row < data->rows; ++row) converted[row] = (int64_t)values[row];
  return converted;
}

static void free_columns(void) {
  while (column_count > 0) free(columns[--column_count]);
}

/* Leaves strata 75 and 89 with one PSU each. */
static void drop_two_psus(csv* data) {
  size_t kept = 0;
  for (size_t row = 0; row < data->rows; ++row) {
    const double stratum = csv_number(data, row, "SDMVSTRA");
    if ((stratum == 75 || stratum == 89) && csv_number(data, row, "SDMVPSU") == 2) continue;
    memmove(data->cells + ++kept * data->columns, data->cells + (row + 1) * data->columns,
            data->columns * sizeof(char*));
  }
  data->rows = kept;
}

static sampling_design* pps_design(const csv* data, const char* name) {
  double* weights = numbers(data, "pi");
  double joint[20][20];
  csv* matrix = table("pps_joint");
  for (size_t i = 0; i < 20; ++i) {
    weights[i] = 1 / weights[i];
    for (size_t j = 0; j < 20; ++j) joint[i][j] = csv_at(matrix, i, j);
  }
  csv_free(matrix);
  sampling_design* design = NULL;
  OK(sampling_design_new, 20, weights, &design);
  OK(sampling_design_set_joint_probabilities, design, is(name, "pps_ht") ? "horvitz_thompson" : "sen_yates_grundy", 20,
     joint[0]);
  return design;
}

static sampling_design* sampled_design(const csv* data, const char* dataset, const char* name) {
  const size_t n = data->rows;
  if (is(dataset, "pps_sample")) return pps_design(data, name);
  if (is(dataset, "nhanes"))
    return new_design(n, numbers(data, "WTMEC2YR"), labels(data, "SDMVSTRA"), labels(data, "SDMVPSU"), NULL);
  const int two_stages = is(dataset, "apiclus2");
  const char* population = is(name, "strat") || is(name, "clus2") ? NULL : two_stages ? "fpc1" : "fpc";
  sampling_design* design =
      new_design(n, numbers(data, "pw"), labels(data, is(dataset, "apistrat") ? "stype" : NULL),
                 labels(data, strstr(dataset, "clus") ? "dnum" : NULL), numbers(data, population));
  if (two_stages)
    OK(sampling_design_add_stage, design, n, NULL, labels(data, "snum"), numbers(data, population ? "fpc2" : NULL));
  return design;
}

/* Half samples from a Sylvester matrix of order 16: PSU 1 of each stratum against the rest. */
static void set_half_samples(sampling_design* design, const csv* data, const char* name) {
  const size_t n = data->rows;
  const int64_t* strata = labels(data, "SDMVSTRA");
  const int64_t* psus = labels(data, "SDMVPSU");
  double* weights = doubles(16 * n);
  for (size_t i = 0; i < 16 * n; ++i) {
    const int odd = __builtin_parity((unsigned)(strata[i % n] - 74) & (unsigned)(i / n));
    const double sign = odd == (psus[i % n] != 1) ? 1 : -1;
    weights[i] = sampling_design_weights(design)[i % n] * (1 + (is(name, "fay") ? 0.7 : 1) * sign);
  }
  OK(sampling_design_set_replicates, design, name, 16, n, weights,
     options(is(name, "fay") ? "rho=0.3 center=estimate" : ""));
  free(weights);
}

static void calibrate(sampling_design* design, const csv* data, const char* name) {
  static const double school_types[] = {4421, 755, 1018};
  const char* method = strstr(name, "poststrat") ? "poststratify" : strstr(name, "rake") ? "rake" : "linear";
  sampling_controls* controls = NULL;
  OK(sampling_controls_new, data->rows, &controls);
  add_margin(controls, data->rows, labels(data, "stype"), 3, school_types);
  if (is(method, "rake")) OK(sampling_controls_add_total, controls, data->rows, numbers(data, "sch.wide"), 5122);
  if (is(method, "linear")) OK(sampling_controls_add_total, controls, data->rows, numbers(data, "api99"), 3914069);
  const char* bounds = is(name, "greg_bounded")   ? "low=0.6 high=1.6"
                       : is(name, "rake_bounded") ? "low=0.5 high=1.75"
                                                  : "";
  OK(sampling_design_calibrate, design, method, controls, options(bounds));
  sampling_controls_free(controls);
}

static sampling_design* design_named(const csv* data, const char* dataset, const char* name, int replicates_first) {
  sampling_design* design = sampled_design(data, dataset, name);
  const int calibrated = strstr(name, "poststrat") || strstr(name, "rake") || strstr(name, "greg");
  if (calibrated && !replicates_first) calibrate(design, data, name);
  if (strstr(name, "jk"))
    OK(sampling_design_make_replicates, design, "jackknife", 0, options(strstr(name, "mse") ? "center=estimate" : ""));
  if (is(name, "brr") || is(name, "fay")) set_half_samples(design, data, name);
  if (calibrated && replicates_first) calibrate(design, data, name);
  return design;
}

static void check_case(const csv* cases, size_t row, int replicates_first) {
  const char* name = csv_text(cases, row, "design");
  const char* statistic = csv_text(cases, row, "statistic");
  csv* data = table(csv_text(cases, row, "dataset"));
  if (strstr(name, "lonely_")) drop_two_psus(data);
  sampling_design* design = design_named(data, csv_text(cases, row, "dataset"), name, replicates_first);
  sampling_options* settings = options("");
  if (strstr(name, "lonely_")) sampling_options_set_text(settings, "lonely_psu", name + strlen("lonely_"));
  if (is(statistic, "proportion")) sampling_options_set_text(settings, "interval", csv_text(cases, row, "method"));
  if (is(statistic, "quantile")) {
    sampling_options_set_text(settings, "rule", csv_text(cases, row, "method"));
    sampling_options_set_real(settings, "p", csv_number(cases, row, "p"));
  }

  const int refused = is(csv_text(cases, row, "status"), "error");
  const int64_t* domains = labels(data, csv_text(cases, row, "domain"));
  sampling_summary* summary = NULL;
  FAILS(refused ? SAMPLING_BAD_DESIGN : SAMPLING_OK, refused ? "Only one PSU" : "", sampling_design_estimate, design,
        statistic, data->rows, numbers(data, csv_text(cases, row, "variable")),
        numbers(data, csv_text(cases, row, "denominator")), domains, settings, &summary);
  size_t at = 0;
  while (domains && strtod(sampling_summary_row_name(summary, at), NULL) != csv_number(cases, row, "level")) ++at;
  for (size_t column = csv_find(cases, "n"); column < cases->columns && !refused; ++column) {
    const char* what = cases->cells[column];
    const double expected = csv_at(cases, row, column);
    if (is(what, "deff") && isnan(expected)) continue;
    check_close(cell(summary, at, what), expected, 1e-9, what, csv_text(cases, row, "case"), 0);
    if (isnan(expected)) WARNS(summary, "undefined");
  }
  sampling_summary_free(summary);
  sampling_design_free(design);
  free_columns();
  csv_free(data);
}

static void check_cases(const char* file, size_t count) {
  csv* cases = table(file);
  assert_int_equal(cases->rows, count);
  for (size_t row = 0; row < cases->rows; ++row) {
    check_case(cases, row, 1);
    if (strstr(csv_text(cases, row, "design"), "jk1_")) check_case(cases, row, 0);
  }
  csv_free(cases);
}

TEST(totals_means_proportions_ratios_and_quantiles_equal_those_of_r) { check_cases("expected", 71); }

TEST(variances_exact_intervals_bounded_calibration_and_half_samples_equal_those_of_r) {
  check_cases("expected_more", 15);
}

TEST(capped_inclusion_probabilities_equal_those_of_r) {
  static const size_t sizes[] = {10, 20, 40, 150};
  csv* data = table("inclusion_probabilities");
  double probabilities[284];
  for (size_t i = 0; i < COUNT(sizes); ++i) {
    char column[16];
    snprintf(column, sizeof column, "pi_%zu", sizes[i]);
    OK(sampling_pps_probabilities, data->rows, numbers(data, "P75"), sizes[i], probabilities);
    for (size_t row = 0; row < data->rows; ++row) CLOSE(probabilities[row], csv_number(data, row, column), 1e-9);
  }
  free_columns();
  csv_free(data);
}

TEST(sampford_joint_probabilities_equal_those_of_r) {
  csv* population = table("inclusion_probabilities");
  csv* sample = table("pps_sample");
  csv* expected = table("pps_joint");
  int64_t* units = labels(sample, "LABEL");
  double joint[20][20];
  for (size_t i = 0; i < 20; ++i) --units[i];
  OK(sampling_pps_sampford_joint, population->rows, numbers(population, "pi_20"), 20, units, joint[0]);
  for (size_t i = 0; i < 400; ++i) CLOSE(joint[i / 20][i % 20], csv_at(expected, i / 20, i % 20), 1e-9);
  free_columns();
  csv_free(population);
  csv_free(sample);
  csv_free(expected);
}

RUN_TESTS(CASE(totals_means_proportions_ratios_and_quantiles_equal_those_of_r),
          CASE(variances_exact_intervals_bounded_calibration_and_half_samples_equal_those_of_r),
          CASE(capped_inclusion_probabilities_equal_those_of_r), CASE(sampford_joint_probabilities_equal_those_of_r))

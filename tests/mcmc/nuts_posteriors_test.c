/* Default NUTS against posteriordb's reference draws. */
#include <stdio.h>

#include "models/model.h"
#include "support/chains.h"
#include "support/csv.h"

enum { kChains = 4, kCount = 1000 };

static sampling_summary* reported_summary(model* m) {
  sampling_draws* draws = sample(model_target(m), 1, NULL, kCount);
  const size_t size = m->dim * kChains * kCount;
  double* values = memcpy(doubles(size), sampling_draws_values(draws), size * sizeof(double));
  sampling_summary* gradient = NULL;
  sampling_target* target = model_target(m);
  OK(sampling_target_check_gradient, target, m->dim, values, NULL, &gradient);
  NO_WARNINGS(gradient);
  sampling_summary_free(gradient);
  sampling_target_free(target);
  sampling_draws_free(draws);

  for (size_t at = 0; at < size && m->to_reported; at += m->dim) m->to_reported(values + at);
  OK(sampling_draws_from_array, kChains, kCount, m->dim, values, &draws);
  free(values);
  return summary_of(draws, NULL);
}

static void means_and_sds_are_within_4_combined_standard_errors(void** state) {
  const size_t index = *(const size_t*)*state;
  model* m = posterior_load(index, POSTERIORS_DIR);
  csv* expected = csv_read("%s/%s/expected.csv", POSTERIORS_DIR, posterior_name(index));
  assert_true(m && expected && expected->rows == m->dim);
  sampling_summary* summary = reported_summary(m);
  static const char* const columns[][2] = {{"mean", "mcse_mean"}, {"sd", "mcse_sd"}};
  for (size_t row = 0; row < m->dim; ++row) {
    BETWEEN(cell(summary, row, "ess_bulk"), 400, INFINITY);
    for (size_t k = 0; k < COUNT(columns); ++k) {
      const double error = hypot(cell(summary, row, columns[k][1]), csv_number(expected, row, columns[k][1]));
      check_near(cell(summary, row, columns[k][0]), csv_number(expected, row, columns[k][0]), 4 * error, columns[k][0],
                 csv_text(expected, row, "parameter"), 0);
    }
  }
  sampling_summary_free(summary);
  csv_free(expected);
  model_free(m);
}

int main(void) {
  model* first = posterior_load(0, POSTERIORS_DIR);
  if (!first) {
    printf("Skipped: there are no posteriors in %s\n", POSTERIORS_DIR);
    return 77;
  }
  model_free(first);
  size_t indices[POSTERIOR_COUNT];
  struct CMUnitTest tests[POSTERIOR_COUNT];
  for (size_t i = 0; i < POSTERIOR_COUNT; ++i) {
    indices[i] = i;
    tests[i] = (struct CMUnitTest){posterior_name(i), means_and_sds_are_within_4_combined_standard_errors, NULL, NULL,
                                   &indices[i]};
  }
  return cmocka_run_group_tests(tests, NULL, NULL);
}

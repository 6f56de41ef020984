/* Methods with default tuning against posteriordb's reference draws. */
#include <stdio.h>

#include "models/model.h"
#include "support/chains.h"
#include "support/csv.h"

enum { kChains = 4, kCount = 1000 };

typedef struct {
  size_t posterior;
  const char* method;
  char name[96];
} job;

static sampling_summary* reported_summary(model* m, const char* method) {
  sampling_options* settings = options("");
  if (strcmp(method, "metropolis") == 0) sampling_options_set_int(settings, "thin", 3 * (int64_t)m->dim);
  sampling_draws* draws = sample_by(model_target(m), method, 1, settings, kCount);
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
  const job* j = *state;
  const size_t index = j->posterior;
  model* m = posterior_load(index, POSTERIORS_DIR);
  csv* expected = csv_read("%s/%s/expected.csv", POSTERIORS_DIR, posterior_name(index));
  assert_true(m && expected && expected->rows == m->dim);
  sampling_summary* summary = reported_summary(m, j->method);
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
  static const char* const methods[] = {"nuts", "metropolis", "slice"};
  static job jobs[POSTERIOR_COUNT * COUNT(methods)];
  struct CMUnitTest tests[COUNT(jobs)];
  size_t count = 0;
  for (size_t i = 0; i < POSTERIOR_COUNT; ++i) {
    model* m = posterior_load(i, POSTERIORS_DIR);
    if (!m) {
      printf("Skipped: there are no posteriors in %s\n", POSTERIORS_DIR);
      return 77;
    }
    for (size_t k = 0; k < (m->dim <= 10 ? COUNT(methods) : 1); ++k) {
      job* j = &jobs[count];
      *j = (job){.posterior = i, .method = methods[k]};
      snprintf(j->name, sizeof j->name, "%s by %s", posterior_name(i), j->method);
      tests[count++] = (struct CMUnitTest){j->name, means_and_sds_are_within_4_combined_standard_errors, NULL, NULL, j};
    }
    model_free(m);
  }
  return _cmocka_run_group_tests("posteriors", tests, count, NULL, NULL);
}

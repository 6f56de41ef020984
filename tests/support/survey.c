#include "support/survey.h"

sampling_design* new_design(size_t n, const double* weights, const int64_t* strata, const int64_t* clusters,
                            const double* population) {
  sampling_design* design = NULL;
  OK(sampling_design_new, n, weights, &design);
  OK(sampling_design_add_stage, design, n, strata, clusters, population);
  return design;
}

sampling_summary* estimate(const sampling_design* design, const char* statistic, const double* y,
                           const int64_t* domains, const char* settings) {
  sampling_summary* summary = NULL;
  OK(sampling_design_estimate, design, statistic, sampling_design_rows(design), y, NULL, domains, options(settings),
     &summary);
  return summary;
}

double estimated(const sampling_design* design, const char* statistic, const double* y, const char* settings,
                 const char* column) {
  sampling_summary* summary = estimate(design, statistic, y, NULL, settings);
  const double value = cell(summary, 0, column);
  sampling_summary_free(summary);
  return value;
}

void add_margin(sampling_controls* controls, size_t n, const int64_t* labels, size_t count, const double* totals) {
  int64_t* categories = allocate(count, sizeof *categories);
  for (size_t i = 0; i < count; ++i) categories[i] = (int64_t)i + 1;
  OK(sampling_controls_add_margin, controls, n, labels, count, categories, totals);
  free(categories);
}

sampling_design* design_of(const sampling_selection* selection) {
  sampling_design* design = NULL;
  OK(sampling_selection_design, selection, &design);
  return design;
}

double* values_of(const sampling_selection* selection, const double* population) {
  double* values = doubles(sampling_selection_rows(selection));
  for (size_t i = 0; i < sampling_selection_rows(selection); ++i)
    values[i] = population[sampling_selection_indices(selection)[i]];
  return values;
}

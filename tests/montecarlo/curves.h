/* Expectations of plain functions, repeated over seeds. */
#ifndef TESTS_MONTECARLO_CURVES_H
#define TESTS_MONTECARLO_CURVES_H

#include "support/laws.h"

typedef double (*function_fn)(const double* x);

/* A function, and perhaps a control for it, both times a factor. */
typedef struct {
  function_fn functions[2];
  double factor;
} scaled_functions;

static int evaluate_functions(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  const scaled_functions* scaled = user;
  for (size_t at = 0; at < n * outputs; ++at)
    values[at] = scaled->factor * scaled->functions[at % outputs](points + at / outputs * dim);
  return 0;
}

static sampling_summary* expectation_of(const sampling_distribution* distribution, scaled_functions scaled,
                                        uint64_t seed, const sampling_options* bag) {
  sampling_summary* summary = NULL;
  OK(sampling_expectation, distribution, scaled.functions[1] ? 2 : 1, evaluate_functions, &scaled, seed, bag, &summary);
  return summary;
}

static double first(const double* x) { return x[0]; }
static double exp_of_first(const double* x) { return exp(x[0]); }

#endif

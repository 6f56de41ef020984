/* A logistic regression of 100 rows with N(0, 2.5^2) priors, as a shared library that C, Python and R can all call.
 * `data` has the outcome, 0 or 1, of every row, and then each of the dim predictors. */
#ifndef BENCH_GRADIENT_FREE_LOGISTIC_H
#define BENCH_GRADIENT_FREE_LOGISTIC_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { kLogisticRows = 100 };

int logistic(size_t dim, const double* beta, double* value, void* data);

/* For n points. Every argument is a pointer, as R's .C needs. */
void logistic_batch(const int* n, const int* dim, const double* points, double* values, double* data);

#ifdef __cplusplus
}
#endif

#endif

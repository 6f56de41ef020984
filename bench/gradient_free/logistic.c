#include "logistic.h"

#include <math.h>

int logistic(size_t dim, const double* beta, double* value, void* data) {
  const double* y = data;
  double eta[kLogisticRows] = {0};
  double sum = 0;
  for (size_t j = 0; j < dim; ++j) {
    sum -= beta[j] * beta[j] / 12.5;
    for (size_t i = 0; i < kLogisticRows; ++i) eta[i] += beta[j] * y[(j + 1) * kLogisticRows + i];
  }
  double product = 1;
  for (size_t i = 0; i < kLogisticRows; ++i) {
    sum += y[i] * eta[i] - (eta[i] + fabs(eta[i])) / 2;
    product *= 1 + exp(-fabs(eta[i]));
  }
  *value = sum - log(product);
  return 0;
}

void logistic_batch(const int* n, const int* dim, const double* points, double* values, double* data) {
  for (int i = 0; i < *n; ++i, points += *dim) logistic((size_t)*dim, points, values + i, data);
}

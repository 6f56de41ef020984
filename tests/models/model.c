#include "models/model.h"

#include <math.h>

#include "support/memory.h"

model* model_new(size_t dim, sampling_gradient_fn gradient, size_t rows, size_t predictors) {
  model* m = allocate(1, sizeof *m);
  m->dim = dim;
  m->gradient = gradient;
  m->supports = allocate(dim, sizeof *m->supports);
  m->priors = allocate(dim, sizeof *m->priors);
  m->rows = rows;
  m->y = doubles(rows);
  m->x = doubles(rows * predictors);
  return m;
}

void model_free(model* m) {
  free(m->supports);
  free(m->priors);
  free(m->y);
  free(m->x);
  free(m->means);
  free(m->sds);
  free(m);
}

sampling_target* model_target(model* m) {
  sampling_target* target = NULL;
  if (sampling_target_new(m->dim, m, &target, NULL)) abort();
  sampling_target_set_gradient(target, m->gradient);
  for (size_t i = 0; i < m->dim; ++i) {
    if (m->supports[i] == SUPPORT_REAL) continue;
    if (sampling_target_set_bounds(target, i, 0, m->supports[i] == SUPPORT_UNIT ? 1 : HUGE_VAL, NULL)) abort();
  }
  return target;
}

double model_priors(const model* m, const double* x, double* gradient) {
  double log_density = 0;
  for (size_t i = 0; i < m->dim; ++i) {
    const prior p = m->priors[i];
    gradient[i] = 0;
    if (p.family == PRIOR_FLAT) continue;
    const double r = (x[i] - p.location) / p.scale;
    if (p.family == PRIOR_NORMAL) {
      log_density -= r * r / 2;
      gradient[i] = -r / p.scale;
    } else {
      const double df = p.family == PRIOR_CAUCHY ? 1 : 3;
      log_density -= (df + 1) / 2 * log1p(r * r / df);
      gradient[i] = -(df + 1) * r / (df + r * r) / p.scale;
    }
  }
  return log_density;
}

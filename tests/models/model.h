/* Densities that the tests and the benchmarks share. Each gradient callback takes its model as `user`. */
#ifndef TESTS_MODELS_MODEL_H
#define TESTS_MODELS_MODEL_H

#include <sampling/sampling.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { SUPPORT_REAL, SUPPORT_POSITIVE, SUPPORT_UNIT } support;

typedef struct {
  enum { PRIOR_FLAT, PRIOR_NORMAL, PRIOR_CAUCHY, PRIOR_STUDENT3 } family;
  double location;
  double scale;
} prior;

typedef struct {
  size_t dim;
  sampling_gradient_fn gradient;
  support* supports;
  prior* priors;
  void (*to_reported)(double* x); /* turns a draw into the reference's parameters, if they differ */

  size_t rows;
  double* y;
  double* x; /* [predictor][row] */

  double* means; /* exact, or NULL where they are not known */
  double* sds;
} model;

/* All zero: real coordinates with flat priors. */
model* model_new(size_t dim, sampling_gradient_fn gradient, size_t rows, size_t predictors);
void model_free(model* m);

/* A target with the model's callback and bounds. */
sampling_target* model_target(model* m);

/* Sets the gradient to that of the priors, and returns their log density. */
double model_priors(const model* m, const double* x, double* gradient);

/* The eight posteriordb posteriors. NULL if the data are not under `folder`. */
#define POSTERIOR_COUNT 8
const char* posterior_name(size_t index);
model* posterior_load(size_t index, const char* folder);

/* Unbounded targets of 2 to 1000 coordinates: badly scaled, correlated, heavy-tailed, skewed and hierarchical. */
#define SYNTHETIC_COUNT 14
const char* synthetic_name(size_t index);
model* synthetic_make(size_t index);
model* synthetic_named(const char* name);

#ifdef __cplusplus
}
#endif

#endif

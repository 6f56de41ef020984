/* The runs whose checkpoints release 1.0.0 wrote into this folder. It uses only the API of that release. */
#ifndef TESTS_RELEASE_FORMAT_1_RUNS_H
#define TESTS_RELEASE_FORMAT_1_RUNS_H

#include <math.h>
#include <sampling/sampling.h>
#include <string.h>

/* Each run was saved twice in warm-up, and once more when it held kHeld draws. Its first kStored draws are stored. */
enum { kSeed = 11, kEarly = 100, kLater = 110, kHeld = 5, kStored = 10 };

typedef struct {
  const char* name;
  const char* method;
  const char* key; /* of the one option that it was given beside "chains", or NULL for no options at all */
  double value;
} stored_run;

static const stored_run kRuns[] = {
    {"nuts", "nuts", NULL, 0},
    {"hmc", "hmc", NULL, 0},
    {"mala", "mala", NULL, 0},
    {"metropolis", "metropolis", NULL, 0},
    {"slice", "slice", NULL, 0},
    {"gibbs", "gibbs", NULL, 0},
    {"nuts_stepped", "nuts", "step_size", 0.4},
    {"hmc_counted", "hmc", "steps", 3},
    {"mala_thinned", "mala", "thin", 3},
    {"slice_kept", "slice", "keep", 2},
    {"metropolis_listed", "metropolis", "step_size", 1.5},
};

/* Two standard normals with correlation 0.6, a standard exponential, and two more normals. */
static inline int stored_density(size_t dim, const double* x, double* gradient, double* value, void* user) {
  (void)dim, (void)user;
  gradient[0] = (0.6 * x[1] - x[0]) / 0.64;
  gradient[1] = (0.6 * x[0] - x[1]) / 0.64;
  gradient[2] = -1;
  gradient[3] = -x[3];
  gradient[4] = -x[4];
  *value = (x[0] * gradient[0] + x[1] * gradient[1] - x[3] * x[3] - x[4] * x[4]) / 2 - x[2];
  return 0;
}

static inline int stored_conditional(size_t dim, const double* x, size_t at, double* mean, double* sd, void* user) {
  (void)dim, (void)at, (void)user;
  *mean = 0.6 * x[1];
  *sd = 0.8;
  return 0;
}

/* For "gibbs" there is a conditional, a block with an option, a block with none, and a coordinate in no block. */
static inline sampling_target* stored_target(void) {
  static const int64_t pair[] = {1, 2};
  static const int64_t one[] = {3};
  sampling_target* target = NULL;
  sampling_options* shallow = NULL;
  sampling_target_new(5, NULL, &target, NULL);
  sampling_target_set_gradient(target, stored_density);
  sampling_target_set_bounds(target, 2, 0, INFINITY, NULL);
  sampling_options_new(&shallow, NULL);
  sampling_options_set_int(shallow, "max_depth", 6);
  sampling_target_add_normal_conditional(target, 1, NULL, stored_conditional, NULL, NULL);
  sampling_target_add_block(target, 2, pair, "nuts", shallow, NULL);
  sampling_target_add_block(target, 1, one, "metropolis", NULL, NULL);
  sampling_options_free(shallow);
  return target;
}

/* With the options that the run had, or with none. */
static inline sampling_mcmc* stored_sampler(const stored_run* run, int with_options) {
  sampling_target* target = stored_target();
  sampling_options* given = NULL;
  sampling_mcmc* mcmc = NULL;
  if (run->key && with_options) {
    sampling_options_new(&given, NULL);
    sampling_options_set_int(given, "chains", 2);
    sampling_options_set_real(given, run->key, run->value);
    if (run->value == floor(run->value)) sampling_options_set_int(given, run->key, (int64_t)run->value);
  }
  sampling_mcmc_new(target, run->method, kSeed, given, &mcmc, NULL);
  sampling_options_free(given);
  sampling_target_free(target);
  return mcmc;
}

#endif

/* The baseline for the bindings' cost per callback: nanoseconds for each evaluation of a Metropolis chain on a normal.
 */
#define _POSIX_C_SOURCE 200809L
#include <time.h>

#include "../../examples/check.h"

enum { kEvaluations = 4000000, kRuns = 5 };

static int log_density(size_t dim, const double* x, double* value, void* user) {
  (void)dim, (void)user;
  *value = -x[0] * x[0] / 2;
  return 0;
}

static double nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

int main(void) {
  sampling_target* target = NULL;
  sampling_options* options = NULL;
  sampling_mcmc* mcmc = NULL;
  check(sampling_target_new(1, NULL, &target, &error));
  sampling_target_set_log_density(target, log_density);
  check(sampling_options_new(&options, &error));
  sampling_options_set_int(options, "chains", 1);
  sampling_options_set_int(options, "thin", kEvaluations);
  check(sampling_mcmc_new(target, "metropolis", 1, options, &mcmc, &error));
  check(sampling_mcmc_run(mcmc, 0, &error));
  double best = 1e300;
  for (size_t run = 1; run <= kRuns; ++run) {
    const double start = nanoseconds();
    check(sampling_mcmc_run(mcmc, run, &error));
    const double each = (nanoseconds() - start) / kEvaluations;
    if (each < best) best = each;
  }
  printf("%.1f\n", best);
  sampling_mcmc_free(mcmc);
  sampling_options_free(options);
  sampling_target_free(target);
  return 0;
}

/* Wrote the files of this folder, when linked with release 1.0.0 (commit d029614). They are never written again. */
#include <stdio.h>

#include "runs.h"

static const char* path_of(const stored_run* run, const char* ending) {
  static char path[64];
  snprintf(path, sizeof path, "%s%s", run->name, ending);
  return path;
}

int main(void) {
  int failed = strcmp(sampling_version(), "1.0.0") != 0;
  for (size_t i = 0; i < sizeof kRuns / sizeof *kRuns; ++i) {
    const stored_run* run = &kRuns[i];
    sampling_mcmc* mcmc = stored_sampler(run, 1);
    sampling_draws* draws = NULL;
    sampling_bytes* bytes = NULL;
    failed =
        failed || sampling_mcmc_run_to(mcmc, kEarly, NULL) ||
        sampling_mcmc_save(mcmc, path_of(run, "_early.checkpoint"), NULL) || sampling_mcmc_run_to(mcmc, kLater, NULL) ||
        sampling_mcmc_save(mcmc, path_of(run, "_later.checkpoint"), NULL) || sampling_mcmc_run(mcmc, kHeld, NULL) ||
        sampling_mcmc_save(mcmc, path_of(run, "_tuned.checkpoint"), NULL) || sampling_mcmc_run(mcmc, kStored, NULL) ||
        sampling_mcmc_take(mcmc, &draws, NULL) || sampling_draws_serialize(draws, &bytes, NULL) ||
        sampling_bytes_save(bytes, path_of(run, ".draws"), NULL);
    sampling_bytes_free(bytes), sampling_draws_free(draws), sampling_mcmc_free(mcmc);
  }
  return failed;
}

/* For tests/io/stan_readers.py. Writes, into the current folder, each kernel's draws as Stan CSV and as raw doubles. */
#include <stdio.h>

#include "support/files.h"
#include "support/kernels.h"

static void write_both(const char* name, sampling_draws* draws) {
  char path[128];
  snprintf(path, sizeof path, "%s.raw", name);
  const size_t size = sampling_draws_chains(draws) * sampling_draws_count(draws) * sampling_draws_dim(draws);
  write_whole(path, sampling_draws_values(draws), size * sizeof(double));
  const double* divergent = sampling_draws_statistic(draws, "divergent");
  snprintf(path, sizeof path, "%s.divergent", name);
  if (divergent) write_whole(path, divergent, size / sampling_draws_dim(draws) * sizeof(double));
  OK(sampling_draws_write_stan_csv, draws, name);
  sampling_draws_free(draws);
}

/* Steps this long diverge, on a normal too. */
static void write_divergent(const char* name, const char* method, const char* settings) {
  sampling_target* target = new_target(3, standard_normal, NULL);
  if (strcmp(method, "gibbs") == 0) OK(sampling_target_add_block, target, 3, NULL, "hmc", NULL);
  sampling_mcmc* mcmc = NULL;
  sampling_draws* draws = NULL;
  OK(sampling_mcmc_new, target, method, 1, options(settings), &mcmc);
  OK(sampling_mcmc_run, mcmc, 50);
  OK(sampling_mcmc_take, mcmc, &draws);
  write_both(name, draws);
  sampling_mcmc_free(mcmc);
  sampling_target_free(target);
}

int main(void) {
  for (size_t i = 0; i < kernel_setup_count; ++i) {
    write_both(kernel_setups[i].name, sample_kernel(&kernel_setups[i], 1, "chains=2 thin=3 warmup=200", 50));
  }
  static const char* const names[] = {"S[0,0]", "S[0,1]", "S[0,2]", "mu", "S[1,0]", "S[1,1]", "S[1,2]"};
  sampling_target* target = new_target(COUNT(names), standard_normal, NULL);
  for (size_t i = 0; i < COUNT(names); ++i) OK(sampling_target_set_name, target, i, names[i]);
  write_both("matrix", sample(target, 1, options("chains=2 step_size=0.5 inverse_metric=1,1,1,4,1,1,1"), 50));

  write_divergent("diverging_hmc", "hmc", "chains=2 warmup=0 steps=9 step_size=2.1");
  write_divergent("diverging_gibbs", "gibbs", "chains=2 warmup=0 block0.steps=9 block0.step_size=2.1");
  write_divergent("caf\xe9", "nuts", "chains=2");
  write_divergent("array", "nuts", "chains=4"); /* an earlier run, of which nothing may be left */

  double values[2 * 50 * 3];
  for (size_t i = 0; i < COUNT(values); ++i) values[i] = i == 7 ? NAN : i == 8 ? -INFINITY : exp((double)i);
  sampling_draws* draws = NULL;
  OK(sampling_draws_from_array, 2, 50, 3, values, &draws);
  remove("array.divergent");
  write_both("array", draws);
  return 0;
}

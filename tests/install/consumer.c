/* A program outside the project. It uses the C++ runtime, GSL and Highway through the library. */
#include <sampling/sampling.h>
#include <stdio.h>

static int normal(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim, (void)user;
  *log_density = -(x[0] - 5) * (x[0] - 5) / 2;
  gradient[0] = 5 - x[0];
  return 0;
}

int main(void) {
  sampling_target* target = NULL;
  sampling_mcmc* mcmc = NULL;
  sampling_draws* draws = NULL;
  sampling_summary* summary = NULL;
  double mean = 0;
  sampling_target_new(1, NULL, &target, NULL);
  sampling_target_set_gradient(target, normal);
  sampling_mcmc_new(target, "nuts", 1, NULL, &mcmc, NULL);
  sampling_mcmc_run(mcmc, 1000, NULL);
  sampling_mcmc_take(mcmc, &draws, NULL);
  sampling_draws_summarize(draws, NULL, &summary, NULL);
  sampling_summary_get(summary, 0, "mean", &mean, NULL);
  printf("%s %a\n", sampling_version(), mean);
  return mean > 4.9 && mean < 5.1 ? 0 : 1;
}

/* Starts a run from the lines of a configuration file, and saves it during warm-up. A second sampler, which is given no
 * options, loads the checkpoint, prints the settings that it took on, and finishes the run. */
#include <sampling/sampling.h>
#include <stdio.h>

#include "check.h"

static const char* const kConfiguration[] = {"chains = 2", "metric = dense", "target_acceptance = 0.9",
                                             "start = [0.5, -0.5]"};

static int standard_normal(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)user;
  *log_density = 0;
  for (size_t i = 0; i < dim; ++i) {
    *log_density -= x[i] * x[i] / 2;
    gradient[i] = -x[i];
  }
  return 0;
}

/* The library reads each value as the type that its option takes. */
static sampling_options* configured(void) {
  sampling_options* options = NULL;
  check(sampling_options_new(&options, &error));
  for (size_t i = 0; i < sizeof kConfiguration / sizeof *kConfiguration; ++i) {
    char key[64], value[256];
    if (sscanf(kConfiguration[i], " %63[^= ] =%255[^\n]", key, value) == 2)
      sampling_options_set_text(options, key, value);
  }
  return options;
}

static void print_settings(const sampling_mcmc* mcmc) {
  sampling_options* settings = NULL;
  check(sampling_mcmc_settings(mcmc, &settings, &error));
  for (size_t i = 0; i < sampling_options_keys(settings); ++i) {
    const char* key = sampling_options_key(settings, i);
    char value[256];
    check(sampling_options_get_text(settings, key, sizeof value, value, NULL, &error));
    printf("%s = %s\n", key, value);
  }
  sampling_options_free(settings);
}

int main(void) {
  const char* path = "configure_and_resume.checkpoint";
  const uint64_t seed = 1;
  sampling_target* target = NULL;
  check(sampling_target_new(2, NULL, &target, &error));
  sampling_target_set_gradient(target, standard_normal);

  sampling_options* options = configured();
  sampling_mcmc* mcmc = NULL;
  check(sampling_mcmc_new(target, "nuts", seed, options, &mcmc, &error));
  check(sampling_mcmc_run_to(mcmc, 300, &error));
  check(sampling_mcmc_save(mcmc, path, &error));
  sampling_mcmc_free(mcmc);
  sampling_options_free(options);

  sampling_draws* draws = NULL;
  sampling_summary* summary = NULL;
  check(sampling_mcmc_new(target, "nuts", seed, NULL, &mcmc, &error));
  check(sampling_mcmc_load(mcmc, path, NULL, &error));
  print_settings(mcmc);
  check(sampling_mcmc_run(mcmc, 2000, &error));
  check(sampling_mcmc_take(mcmc, &draws, &error));
  check(sampling_draws_summarize(draws, NULL, &summary, &error));
  printf("\n%s", sampling_summary_text(summary));

  remove(path);
  sampling_summary_free(summary);
  sampling_draws_free(draws);
  sampling_mcmc_free(mcmc);
  sampling_target_free(target);
  return 0;
}

/* Samples a Stan model that BridgeStan has compiled.
 * Usage: bridgestan MODEL_SO [DATA_JSON [CSV_PREFIX]] */
#include <dlfcn.h>
#include <sampling/sampling.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"

/* The part of BridgeStan's C interface that is used here. */
typedef struct {
  void* (*model_construct)(const char* data, unsigned seed, char** message);
  void (*model_destruct)(void* model);
  void (*free_error_msg)(char* message);
  int (*param_unc_num)(const void* model);
  int (*param_num)(const void* model, bool transformed, bool generated);
  const char* (*param_names)(const void* model, bool transformed, bool generated);
  int (*param_constrain)(const void* model, bool transformed, bool generated, const double* unconstrained, double* out,
                         void* rng, char** message);
  int (*log_density_gradient)(const void* model, bool propto, bool jacobian, const double* unconstrained,
                              double* log_density, double* gradient, char** message);
  void* model;
  size_t rejections;
  char* last_message;
} bridge;

static void require(bool holds, const char* message) {
  if (holds) return;
  fprintf(stderr, "%s\n", message);
  exit(1);
}

static void find(void* library, const char* name, void* function) {
  void* address = dlsym(library, name);
  require(address, dlerror());
  memcpy(function, &address, sizeof address);
}

/* A model's library must never be unloaded. */
static bridge open_model(const char* path, const char* data) {
  bridge stan = {0};
  void* library = dlopen(path, RTLD_NOW);
  require(library, dlerror());
  find(library, "bs_model_construct", &stan.model_construct);
  find(library, "bs_model_destruct", &stan.model_destruct);
  find(library, "bs_free_error_msg", &stan.free_error_msg);
  find(library, "bs_param_unc_num", &stan.param_unc_num);
  find(library, "bs_param_num", &stan.param_num);
  find(library, "bs_param_names", &stan.param_names);
  find(library, "bs_param_constrain", &stan.param_constrain);
  find(library, "bs_log_density_gradient", &stan.log_density_gradient);
  char* message = NULL;
  stan.model = stan.model_construct(data, 1, &message);
  require(stan.model, message);
  return stan;
}

/* BridgeStan takes the value before the gradient. It returns -1 for any exception, which would stop the run here, so
 * that becomes a rejection. A bug in the model looks the same, so the last message is kept. */
static int density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim;
  bridge* stan = user;
  char* message = NULL;
  if (stan->log_density_gradient(stan->model, true, true, x, log_density, gradient, &message) == 0) return 0;
  if (stan->last_message) stan->free_error_msg(stan->last_message);
  stan->last_message = message;
  ++stan->rejections;
  return 1;
}

/* The draws are of Stan's unconstrained parameters. This maps them to the model's own, transformed ones included. */
static sampling_draws* constrained(const bridge* stan, const sampling_draws* raw) {
  const size_t dim = (size_t)stan->param_num(stan->model, true, false);
  const size_t size = sampling_draws_chains(raw) * sampling_draws_count(raw);
  const char* list = stan->param_names(stan->model, true, false);
  double* values = malloc(size * dim * sizeof *values);
  const char** names = malloc(dim * sizeof *names);
  char* words = malloc(strlen(list) + 1);
  if (!values || !names || !words) abort();
  memcpy(words, list, strlen(list) + 1);
  for (size_t i = 0; i < dim; ++i) names[i] = strtok(i == 0 ? words : NULL, ",");
  for (size_t i = 0; i < size; ++i) {
    char* message = NULL;
    const double* point = sampling_draws_values(raw) + i * sampling_draws_dim(raw);
    const int code = stan->param_constrain(stan->model, true, false, point, values + i * dim, NULL, &message);
    require(code == 0, message);
  }
  sampling_draws* draws = NULL;
  check(sampling_draws_with_values(raw, size, dim, values, names, &draws, &error));
  free(words);
  free(names);
  free(values);
  return draws;
}

int main(int argc, char** argv) {
  require(argc > 1, "Usage: bridgestan MODEL_SO [DATA_JSON [CSV_PREFIX]]");
  bridge stan = open_model(argv[1], argc > 2 ? argv[2] : "");
  sampling_target* target = NULL;
  sampling_mcmc* mcmc = NULL;
  sampling_draws* raw = NULL;
  sampling_summary* summary = NULL;
  check(sampling_target_new((size_t)stan.param_unc_num(stan.model), &stan, &target, &error));
  sampling_target_set_gradient(target, density);
  /* More threads would need a model built with STAN_THREADS=true, and a lock around the count of rejections. */
  check(sampling_mcmc_new(target, "nuts", 1, NULL, &mcmc, &error));
  check(sampling_mcmc_run(mcmc, 5000, &error));
  check(sampling_mcmc_take(mcmc, &raw, &error));

  sampling_draws* draws = constrained(&stan, raw);
  check(sampling_draws_summarize(draws, NULL, &summary, &error));
  puts(sampling_summary_text(summary));
  if (argc > 3) check(sampling_draws_write_stan_csv(draws, argv[3], &error));
  if (stan.last_message) {
    printf("Stan rejected %zu points, the last with: %s\n", stan.rejections, stan.last_message);
    stan.free_error_msg(stan.last_message);
  }

  sampling_summary_free(summary);
  sampling_draws_free(draws);
  sampling_draws_free(raw);
  sampling_mcmc_free(mcmc);
  sampling_target_free(target);
  stan.model_destruct(stan.model);
  return 0;
}

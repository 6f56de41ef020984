#include <stdio.h>

#include "support/kernels.h"
#include "support/properties.h"

PROPERTY(any_cuts_threads_and_checkpoints_give_the_draws_of_one_call, 400) {
  const kernel_setup* setup = &kernel_setups[any_size(rng, 0, kernel_setup_count - 1)];
  const uint64_t seed = sampling_rng_bits(rng);
  const size_t count = any_size(rng, 1, 40);
  char settings[128];
  const int length = snprintf(settings, sizeof settings, "chains=%zu", any_size(rng, 1, 5));
  const int more = snprintf(settings + length, 32, " warmup=%zu", any_size(rng, 0, 150));
  const int end = length + more + snprintf(settings + length + more, 32, " thin=%zu", any_size(rng, 1, 3));
  sampling_draws* expected = sample_kernel(setup, seed, settings, count);

  sampling_mcmc* mcmc = new_kernel(setup, NULL, seed, settings);
  for (size_t taken = 0; taken < count;) {
    sampling_bytes* checkpoint = NULL;
    OK(sampling_mcmc_run_to, mcmc, any_size(rng, 0, count));
    OK(sampling_mcmc_serialize, mcmc, &checkpoint);
    sampling_mcmc_free(mcmc);
    snprintf(settings + end, 32, " threads=%zu", any_size(rng, 1, 4));
    mcmc = new_kernel(setup, NULL, seed, settings);
    OK(sampling_mcmc_restore, mcmc, sampling_bytes_size(checkpoint), sampling_bytes_data(checkpoint), NULL);
    sampling_draws* part = run_and_take(mcmc, any_size(rng, 0, count - taken));
    for (size_t chain = 0; chain < sampling_draws_chains(part); ++chain)
      check_same_chain(part, chain, expected, chain, taken);
    taken += sampling_draws_count(part);
    sampling_draws_free(part), sampling_bytes_free(checkpoint);
  }
  sampling_mcmc_free(mcmc), sampling_draws_free(expected);
}

static sampling_summary* summarized(size_t chains, size_t count, const double* values) {
  sampling_draws* draws = NULL;
  OK(sampling_draws_from_array, chains, count, 1, values, &draws);
  return summary_of(draws, NULL);
}

PROPERTY(a_summary_follows_the_unit_and_ignores_the_order_of_chains, 300) {
  static double x[6 * 300], y[6 * 300];
  const size_t chains = any_size(rng, 1, 6), count = any_size(rng, 20, 300), size = chains * count;
  const double memory = 1.5 * sampling_rng_uniform(rng) - 0.5, unit = ldexp(1, (int)any_size(rng, 0, 1200) - 600);
  for (size_t i = 0; i < size; ++i) x[i] = (i > 0 ? memory * x[i - 1] : 0) + sampling_rng_normal(rng);
  for (size_t i = 0; i < size; ++i) y[i] = unit * x[(i + count) % size];
  sampling_summary *before = summarized(chains, count, x), *after = summarized(chains, count, y);
  for (size_t k = 0; k < sampling_summary_columns(before); ++k) {
    const char* column = sampling_summary_column_name(before, k);
    const int is_pure = strncmp(column, "ess", 3) == 0 || strcmp(column, "rhat") == 0;
    CLOSE(cell(after, 0, column), cell(before, 0, column) * (is_pure ? 1 : unit), 1e-9);
  }
  sampling_summary_free(before), sampling_summary_free(after);
}

RUN_TESTS(FOR_ALL(any_cuts_threads_and_checkpoints_give_the_draws_of_one_call),
          FOR_ALL(a_summary_follows_the_unit_and_ignores_the_order_of_chains))

/* Saving and loading stream their bytes. */
#include "support/allocator.h"
#include "support/chains.h"
#include "support/files.h"

enum { kDim = 100, kCount = 25000 };
static const double kBytes = 8.0 * 4 * kCount * kDim; /* 80 MB */

static size_t before;

static void watch(void) { before = allocator.peak = allocator.bytes; }

/* The most that was allocated since, as a share of the draws. */
static double extra(void) { return (double)(allocator.peak - before) / kBytes; }

static sampling_mcmc* sampler(void) {
  return new_sampler(new_target(kDim, standard_normal, NULL), "metropolis", 1, options("step_size=0.2 warmup=0"));
}

/* The four statistics of each draw add 4% to what is loaded. */
TEST(saving_and_loading_need_under_a_tenth_more_memory_than_the_draws) {
  enter_scratch_folder();
  sampling_mcmc* mcmc = sampler();
  sampling_bytes* bytes = NULL;
  OK(sampling_mcmc_run, mcmc, kCount);
  watch();
  OK(sampling_mcmc_save, mcmc, "saved");
  BETWEEN(extra(), 0, 0.01);
  watch();
  OK(sampling_mcmc_serialize, mcmc, &bytes);
  BETWEEN(extra(), 1, 1.05);
  sampling_bytes_free(bytes);
  sampling_draws* expected = finish(mcmc, kCount);

  mcmc = sampler();
  watch();
  OK(sampling_mcmc_load, mcmc, "saved", NULL);
  sampling_draws* draws = finish(mcmc, kCount);
  BETWEEN(extra(), 1, 1.05);
  check_same_draws(draws, expected);

  watch();
  OK(sampling_draws_save, draws, "saved");
  BETWEEN(extra(), 0, 0.01);
  sampling_draws_free(draws);
  watch();
  OK(sampling_draws_load, "saved", &draws);
  BETWEEN(extra(), 1, 1.05);
  check_same_draws(draws, expected);
  sampling_draws_free(draws), sampling_draws_free(expected);
}

RUN_TESTS(CASE(saving_and_loading_need_under_a_tenth_more_memory_than_the_draws))

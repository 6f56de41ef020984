#include "support/allocator.h"
#include "support/kernels.h"

typedef struct {
  size_t calls, allocations, calls_after_an_allocation;
} witness;

static int witnessed(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  witness* w = user;
  if (w->calls++ > 0 && allocator.calls != w->allocations) ++w->calls_after_an_allocation;
  w->allocations = allocator.calls;
  return correlated_pair(dim, x, gradient, log_density, NULL);
}

TEST(a_running_chain_allocates_nothing) {
  static const struct {
    const char* settings;
    size_t in_warmup; /* each fit of a correction takes scratch space */
  } cases[] = {{"chains=1 metric=diagonal", 0}, {"chains=1", 25}, {"chains=1 metric=dense", 30}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    witness w = {0};
    sampling_mcmc* mcmc = new_nuts(new_target(2, witnessed, &w), 1, options(cases[i].settings));
    OK(sampling_mcmc_run, mcmc, 0);
    BETWEEN((double)w.calls_after_an_allocation, 0, (double)cases[i].in_warmup);
    w = (witness){0};
    OK(sampling_mcmc_run, mcmc, 5000);
    assert_true(w.calls > 5000);
    assert_int_equal(w.calls_after_an_allocation, 0);
    sampling_mcmc_free(mcmc);
  }
}

TEST(no_kernel_allocates_for_a_draw) {
  for (size_t i = 0; i < kernel_setup_count; ++i) {
    sampling_mcmc* mcmc = new_kernel(&kernel_setups[i], NULL, 1, "chains=1 warmup=100");
    OK(sampling_mcmc_run, mcmc, 0);
    const size_t before = allocator.calls;
    OK(sampling_mcmc_run, mcmc, 2000);
    BETWEEN((double)(allocator.calls - before), 0, 30);
    sampling_mcmc_free(mcmc);
  }
}

static size_t peak_bytes_keeping_three(size_t dim, int64_t warmup, size_t count) {
  sampling_options* settings = options("chains=1 max_depth=2 keep=0,1000,199999");
  sampling_options_set_int(settings, "warmup", warmup);
  const size_t before = allocator.peak = allocator.bytes;
  sampling_draws_free(sample(new_target(dim, standard_normal, NULL), 1, settings, count));
  return allocator.peak - before;
}

TEST(memory_does_not_grow_with_coordinates_that_are_not_kept) {
  const size_t dim = 200000;
  const size_t few = peak_bytes_keeping_three(dim, 20, 10);
  const size_t many = peak_bytes_keeping_three(dim, 200, 200);
  BETWEEN((double)few, 8.0 * (double)dim, 50 * 8.0 * (double)dim);
  BETWEEN((double)many, 0, (double)few + 100000);
}

TEST(streaming_takes_constant_memory) {
  sampling_mcmc* mcmc = new_nuts(new_target(2, correlated_pair, NULL), 1, NULL);
  sampling_draws_free(run_and_take(mcmc, 100));
  const size_t before = allocator.bytes;
  for (int round = 0; round < 200; ++round) sampling_draws_free(run_and_take(mcmc, 100));
  BETWEEN((double)allocator.bytes, 0, (double)before + 1000);
  sampling_mcmc_free(mcmc);
}

static void fail_each_allocation(const kernel_setup* setup) {
  static const char* const few = "chains=1 warmup=200";
  sampling_draws* expected = sample_kernel(setup, 1, few, 12);
  sampling_target* target = kernel_target(setup, NULL, 0);
  const sampling_options* settings = kernel_options(setup, NULL, 0, few);
  const size_t bytes = allocator.bytes;
  for (size_t failing = 1; allocator.fail_at <= allocator.calls; ++failing) {
    allocator.fail_at = allocator.calls + failing;
    sampling_mcmc* mcmc = NULL;
    sampling_bytes* saved = NULL;
    sampling_draws* draws = NULL;
    sampling_summary* summary = NULL;
    AGAIN_IF_OUT_OF_MEMORY(sampling_mcmc_new, target, setup->method, 1, settings, &mcmc);
    AGAIN_IF_OUT_OF_MEMORY(sampling_mcmc_run_to, mcmc, 100);
    AGAIN_IF_OUT_OF_MEMORY(sampling_mcmc_serialize, mcmc, &saved);
    AGAIN_IF_OUT_OF_MEMORY(sampling_mcmc_restore, mcmc, sampling_bytes_size(saved), sampling_bytes_data(saved), NULL);
    AGAIN_IF_OUT_OF_MEMORY(sampling_mcmc_run, mcmc, 11);
    AGAIN_IF_OUT_OF_MEMORY(sampling_mcmc_run, mcmc, 12);
    AGAIN_IF_OUT_OF_MEMORY(sampling_mcmc_take, mcmc, &draws);
    AGAIN_IF_OUT_OF_MEMORY(sampling_draws_summarize, draws, NULL, &summary);
    check_same_draws(draws, expected);
    sampling_summary_free(summary);
    sampling_draws_free(draws);
    sampling_bytes_free(saved);
    sampling_mcmc_free(mcmc);
    assert_int_equal(allocator.bytes, bytes);
  }
  allocator.fail_at = 0;
  sampling_draws_free(expected);
  sampling_target_free(target);
}

TEST(after_any_failed_allocation_the_same_call_succeeds_with_the_same_bits_and_no_leak) {
  static const char* const names[] = {"nuts", "metropolis_batch", "slice", "gibbs_blocks"};
  for (size_t i = 0; i < COUNT(names); ++i) fail_each_allocation(kernel_named(names[i]));
}

RUN_TESTS(CASE(a_running_chain_allocates_nothing), CASE(no_kernel_allocates_for_a_draw),
          CASE(memory_does_not_grow_with_coordinates_that_are_not_kept), CASE(streaming_takes_constant_memory),
          CASE(after_any_failed_allocation_the_same_call_succeeds_with_the_same_bits_and_no_leak))

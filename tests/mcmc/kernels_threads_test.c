/* What the driver promises, for every kernel. */
#include "support/kernels.h"

KERNEL_TEST(any_number_of_threads_gives_the_same_bits_and_a_chain_can_run_alone) {
  static const char* const cases[] = {"threads=2 chains=5 warmup=200", "threads=8 chains=5 warmup=200"};
  sampling_draws* expected = sample_kernel(setup, 9, "chains=5 warmup=200", 100);
  for (size_t i = 0; i < COUNT(cases); ++i) {
    probe p = {.delayed = 1};
    sampling_draws* draws = finish(new_kernel(setup, &p, 9, cases[i]), 100);
    check_same_draws(draws, expected);
    sampling_draws_free(draws);
  }
  sampling_draws* alone = sample_kernel(setup, 9, "chains=1 first_chain=3 warmup=200", 100);
  check_same_chain(alone, 0, expected, 3, 0);
  sampling_draws_free(alone);
  sampling_draws_free(expected);
}

/* One sampler is stopped again and again, at every distance into its iterations, and passes through a checkpoint each
 * time. */
KERNEL_TEST(a_stop_at_any_callback_is_immediate_and_resumes_exactly) {
  static const char* const settings = "chains=2 warmup=200 thin=2";
  sampling_draws* expected = sample_kernel(setup, 1, settings, 30);
  probe p = {0};
  sampling_mcmc* mcmc = new_kernel(setup, &p, 1, settings);
  size_t stops = 0;
  for (size_t gap = 1;;) {
    const double before = scalar(mcmc, 0, "iterations") + scalar(mcmc, 1, "iterations");
    p.stop_at = p.calls + gap;
    const sampling_status status = sampling_mcmc_run(mcmc, 30, NULL);
    if (status == SAMPLING_OK) break;
    assert_int_equal(status, SAMPLING_ABORTED);
    assert_int_equal(p.calls, p.stop_at);
    assert_true(++stops < 20000);
    gap = scalar(mcmc, 0, "iterations") + scalar(mcmc, 1, "iterations") > before ? 1 + stops % 7 : 2 * gap + 1;
    sampling_bytes* saved = NULL;
    OK(sampling_mcmc_serialize, mcmc, &saved);
    sampling_mcmc_free(mcmc);
    mcmc = new_kernel(setup, &p, 1, settings);
    OK(sampling_mcmc_restore, mcmc, sampling_bytes_size(saved), sampling_bytes_data(saved), NULL);
    sampling_bytes_free(saved);
  }
  assert_true(stops > 10);
  sampling_draws* draws = finish(mcmc, 30);
  check_same_draws(draws, expected);
  sampling_draws_free(draws);
  sampling_draws_free(expected);
}

KERNEL_TEST(a_stop_on_one_thread_ends_all_and_resumes_exactly) {
  sampling_draws* expected = sample_kernel(setup, 9, "chains=5 warmup=200", 100);
  probe p = {.stop_at = 500};
  sampling_mcmc* mcmc = new_kernel(setup, &p, 9, "chains=5 warmup=200 threads=3");
  FAILS(SAMPLING_ABORTED, "returning -3", sampling_mcmc_run, mcmc, 100);
  sampling_draws* draws = finish(mcmc, 100);
  check_same_draws(draws, expected);
  sampling_draws_free(draws);
  sampling_draws_free(expected);
}

RUN_KERNEL_TESTS(CASE(any_number_of_threads_gives_the_same_bits_and_a_chain_can_run_alone),
                 CASE(a_stop_at_any_callback_is_immediate_and_resumes_exactly),
                 CASE(a_stop_on_one_thread_ends_all_and_resumes_exactly))

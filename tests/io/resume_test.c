/* Checkpoints of every kernel, resumed in another process. The program runs itself for that. */
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/files.h"
#include "support/kernels.h"

static const char* const kSettings = "warmup=400 chains=2";
static char program[4096];

/* Goes on from the checkpoint, if there is one, to the iteration, and saves. */
static int continue_run(const char* kernel, const char* iteration) {
  sampling_mcmc* mcmc = new_kernel(kernel_named(kernel), NULL, 5, kSettings);
  if (access("run.checkpoint", F_OK) == 0) OK(sampling_mcmc_load, mcmc, "run.checkpoint", NULL);
  OK(sampling_mcmc_run_to, mcmc, strtoull(iteration, NULL, 10));
  OK(sampling_mcmc_save, mcmc, "run.checkpoint");
  sampling_mcmc_free(mcmc);
  return 0;
}

KERNEL_TEST(a_run_saved_in_and_after_warmup_resumes_in_new_processes_with_the_same_bits) {
  static const char* const stops[] = {"0", "137", "400", "733"};
  enter_scratch_folder();
  for (size_t i = 0; i < COUNT(stops); ++i) {
    const pid_t child = fork();
    if (child == 0) _exit(execl(program, program, setup->name, stops[i], (char*)NULL));
    int status = -1;
    waitpid(child, &status, 0);
    assert_int_equal(status, 0);
  }
  assert_int_equal(files_here(), 1);
  sampling_mcmc* mcmc = new_kernel(setup, NULL, 5, "warmup=400 chains=2 threads=2 start=1,1,1");
  OK(sampling_mcmc_load, mcmc, "run.checkpoint", NULL);
  NEAR(scalar(mcmc, 1, "iterations"), 733, 0);
  sampling_draws* resumed = finish(mcmc, 600);
  sampling_draws* expected = sample_kernel(setup, 5, kSettings, 600);
  check_same_draws(resumed, expected);
  sampling_draws_free(resumed);
  sampling_draws_free(expected);
}

KERNEL_TEST(a_checkpoint_at_every_iteration_changes_nothing) {
  static const char* const settings = "warmup=400 chains=1 thin=3 keep=2,0";
  sampling_mcmc* mcmc = new_kernel(setup, NULL, 6, settings);
  for (uint64_t iteration = 0; iteration <= 430; ++iteration) {
    OK(sampling_mcmc_run_to, mcmc, iteration);
    sampling_bytes* saved = NULL;
    OK(sampling_mcmc_serialize, mcmc, &saved);
    OK(sampling_mcmc_run_to, mcmc, iteration + 2);
    OK(sampling_mcmc_restore, mcmc, sampling_bytes_size(saved), sampling_bytes_data(saved), NULL);
    NEAR(scalar(mcmc, 0, "iterations"), (double)iteration, 0);
    sampling_bytes_free(saved);
  }
  sampling_draws* resumed = finish(mcmc, 10);
  sampling_draws* expected = sample_kernel(setup, 6, settings, 10);
  check_same_draws(resumed, expected);
  sampling_draws_free(resumed);
  sampling_draws_free(expected);
}

KERNEL_TEST(a_sampler_made_with_no_options_takes_on_the_stored_ones) {
  static const char* const settings = "warmup=60 chains=3 first_chain=2 thin=2 keep=2,0 start=1,2,3";
  for (int fixed = 0; fixed <= 1; ++fixed) {
    sampling_target* target = kernel_target(setup, NULL, fixed);
    sampling_mcmc* saved = new_sampler(target, setup->method, 8, kernel_options(setup, NULL, fixed, settings));
    target = kernel_target(setup, NULL, 0);
    sampling_options* proposal_alone = options("");
    if (setup->propose) setup->propose(proposal_alone, NULL);
    sampling_mcmc* plain = new_sampler(target, setup->method, 8, proposal_alone);
    sampling_bytes* bytes = NULL;
    OK(sampling_mcmc_run_to, saved, fixed ? 0 : 25);
    OK(sampling_mcmc_serialize, saved, &bytes);
    OK(sampling_mcmc_restore, plain, sampling_bytes_size(bytes), sampling_bytes_data(bytes), NULL);
    sampling_draws *resumed = finish(plain, 20), *expected = finish(saved, 20);
    check_same_stored_draws(resumed, expected);
    sampling_draws_free(resumed), sampling_draws_free(expected), sampling_bytes_free(bytes);
  }
}

/* Each word in turn is forged, under a right checksum. What loads must then run or fail cleanly. */
KERNEL_TEST(a_forged_field_is_refused_or_harmless) {
  static const uint64_t forgeries[] = {0, 1000, UINT64_C(1) << 40, UINT64_MAX};
  probe p = {0};
  sampling_mcmc* mcmc = new_kernel(setup, &p, 7, "chains=1 warmup=20");
  sampling_bytes* saved = NULL;
  OK(sampling_mcmc_run_to, mcmc, 12);
  OK(sampling_mcmc_serialize, mcmc, &saved);
  size_t size = 0;
  uint8_t* bytes = unwrap(saved, &size);
  size_t refused = 0;
  for (size_t offset = size - 16; offset >= 32; offset -= 8) {
    const uint64_t word = word_at(bytes, offset);
    for (size_t i = 0; i < COUNT(forgeries); ++i) {
      put_word(bytes, offset, forgeries[i]);
      reseal(bytes, size);
      sampling_status status = sampling_mcmc_restore(mcmc, size, bytes, options("check_density=0"), NULL);
      refused += status == SAMPLING_BAD_FORMAT;
      if (status == SAMPLING_BAD_FORMAT) continue;
      assert_int_equal(status, SAMPLING_OK);
      p.stop_at = p.calls + 300;
      status = sampling_mcmc_run(mcmc, 2, NULL);
      assert_true(status != SAMPLING_INTERNAL && status != SAMPLING_OUT_OF_MEMORY);
    }
    put_word(bytes, offset, word);
  }
  assert_true(refused > 50);
  free(bytes);
  sampling_mcmc_free(mcmc);
}

int main(int argc, char** argv) {
  if (argc == 3) return continue_run(argv[1], argv[2]);
  if (readlink("/proc/self/exe", program, sizeof program - 1) < 0) snprintf(program, sizeof program, "%s", argv[0]);
  const struct CMUnitTest tests[] = {CASE(a_run_saved_in_and_after_warmup_resumes_in_new_processes_with_the_same_bits),
                                     CASE(a_checkpoint_at_every_iteration_changes_nothing),
                                     CASE(a_sampler_made_with_no_options_takes_on_the_stored_ones),
                                     CASE(a_forged_field_is_refused_or_harmless)};
  return run_for_each_kernel(COUNT(tests), tests);
}

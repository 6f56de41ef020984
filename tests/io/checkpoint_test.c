/* The container, its files, and what a checkpoint must match. */
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/files.h"
#include "support/kernels.h"

static sampling_mcmc* pair_sampler(const char* method, uint64_t seed, const char* settings) {
  return new_sampler(new_target(2, correlated_pair, NULL), method, seed, options(settings));
}

static uint8_t* checkpoint_at(sampling_mcmc* mcmc, uint64_t iteration, size_t* size) {
  sampling_bytes* saved = NULL;
  OK(sampling_mcmc_run_to, mcmc, iteration);
  OK(sampling_mcmc_serialize, mcmc, &saved);
  return unwrap(saved, size);
}

TEST(the_frame_is_as_documented) {
  assert_int_equal(crc32_of((const uint8_t*)"123456789", 9), 0xcbf43926);
  sampling_mcmc* mcmc = pair_sampler("nuts", 1, "");
  size_t size = 0;
  uint8_t* bytes = checkpoint_at(mcmc, 3, &size);
  assert_memory_equal(bytes, "\x89SMP\r\n\x1a\n", 8);
  assert_int_equal(word_at(bytes, 8), 2);
  assert_int_equal(word_at(bytes, 16), 1);
  assert_int_equal(word_at(bytes, 24), size);
  assert_int_equal(word_at(bytes, size - 8), crc32_of(bytes, size - 8));
  assert_memory_equal(bytes + 32, "\4head\1\5facts\1", 13);
  assert_int_equal(word_at(bytes, 53), 3);
  assert_memory_equal(bytes + 61, "dim", 3);
  free(bytes);
  sampling_mcmc_free(mcmc);
}

TEST(every_truncation_and_altered_byte_is_refused_and_the_sampler_is_unharmed) {
  static const char* const settings = "chains=1 warmup=10";
  const sampling_status bad = SAMPLING_BAD_FORMAT;
  sampling_mcmc* mcmc = pair_sampler("slice", 1, settings);
  size_t size = 0;
  uint8_t* bytes = checkpoint_at(mcmc, 12, &size);
  OK(sampling_mcmc_run_to, mcmc, 15);
  for (size_t at = 0; at < size; ++at) {
    FAILS(bad, "truncated", sampling_mcmc_restore, mcmc, at, bytes, NULL);
    bytes[at] ^= (uint8_t)(1 << at % 8);
    FAILS(bad, at < 8 ? "magic" : at < 32 ? "" : "checksum", sampling_mcmc_restore, mcmc, size, bytes, NULL);
    bytes[at] ^= (uint8_t)(1 << at % 8);
  }
  FAILS(bad, "too long", sampling_mcmc_restore, mcmc, size + 1, bytes, NULL);
  reseal(bytes, size + 8);
  FAILS(bad, "past its end", sampling_mcmc_restore, mcmc, size + 8, bytes, NULL);
  reseal(bytes, size - 8);
  FAILS(bad, "ends early", sampling_mcmc_restore, mcmc, size - 8, bytes, NULL);
  put_word(bytes, 16, 99);
  reseal(bytes, size);
  FAILS(bad, "not a checkpoint", sampling_mcmc_restore, mcmc, size, bytes, NULL);
  put_word(bytes, 8, 3);
  FAILS(bad, "Use a newer", sampling_mcmc_restore, mcmc, size, bytes, NULL);
  free(bytes);

  sampling_draws* draws = finish(mcmc, 20);
  sampling_draws* expected = finish(pair_sampler("slice", 1, settings), 20);
  check_same_draws(draws, expected);
  sampling_draws_free(draws);
  sampling_draws_free(expected);
}

static void check_load(sampling_status status, const char* words, sampling_mcmc* mcmc, const char* settings) {
  FAILS(status, words, sampling_mcmc_load, mcmc, "saved", options(settings));
  sampling_mcmc_free(mcmc);
}

static void save_at(sampling_mcmc* mcmc, uint64_t iteration) {
  OK(sampling_mcmc_run_to, mcmc, iteration);
  OK(sampling_mcmc_save, mcmc, "saved");
  sampling_mcmc_free(mcmc);
}

TEST(a_checkpoint_of_another_sampler_is_refused_with_the_difference) {
  static const char* const cases[][2] = {
      {"max_depth=8 chains=3", "\"chains\" is \"4\" there and \"3\" here"},
      {"max_depth=8 first_chain=4", "\"first_chain\""},
      {"max_depth=8 warmup=50", "\"warmup\""},
      {"max_depth=8 thin=2", "\"thin\""},
      {"max_depth=8 keep=1,0", "\"keep\" differs"},
      {"max_depth=8 metric=dense", "\"metric\""},
      {"max_depth=8 inverse_metric=1,1", "\"inverse_metric\" differs"},
      {"max_depth=10", "\"max_depth\" is \"8\" there"},
      {"step_size=0.5", "\"step_size\" is \"the default\" there"},
  };
  const sampling_status bad = SAMPLING_BAD_FORMAT;
  enter_scratch_folder();
  save_at(pair_sampler("nuts", 1, "max_depth=8"), 5);
  for (size_t i = 0; i < COUNT(cases); ++i) check_load(bad, cases[i][1], pair_sampler("nuts", 1, cases[i][0]), "");
  check_load(bad, "\"method\"", pair_sampler("hmc", 1, ""), "");
  check_load(bad, "\"seed\"", pair_sampler("nuts", 2, "max_depth=8"), "");
  check_load(SAMPLING_OK, "",
             pair_sampler("nuts", 1, "keep=0,1 max_depth=8 metric=auto target_acceptance=0.8 warmup=400"), "");

  static const char* const differences[] = {"another density", "", "\"dim\"", "\"bounds\"", "\"names\""};
  for (size_t i = 0; i < COUNT(differences); ++i) {
    sampling_target* target = new_target(i == 2 ? 3 : 2, standard_normal, NULL);
    if (i == 3) OK(sampling_target_set_bounds, target, 0, -9, 9);
    if (i == 4) OK(sampling_target_set_name, target, 0, "mu");
    check_load(i == 1 ? SAMPLING_OK : bad, differences[i], new_nuts(target, 1, options("max_depth=8")),
               i == 1 ? "check_density=0" : "");
  }
  save_at(new_kernel(kernel_named("gibbs_joint"), NULL, 1, ""), 5);
  check_load(bad, "\"blocks\" differs", new_kernel(kernel_named("gibbs_closed_form"), NULL, 1, ""), "");
}

TEST(a_field_of_a_later_release_is_refused_by_name) {
  sampling_mcmc* mcmc = pair_sampler("nuts", 1, "");
  size_t size = 0;
  uint8_t* bytes = checkpoint_at(mcmc, 3, &size);
  bytes[44] = 2;
  reseal(bytes, size);
  FAILS(SAMPLING_BAD_FORMAT, "version 2 of the field \"facts\"", sampling_mcmc_restore, mcmc, size, bytes, NULL);
  bytes[39] = 'p';
  reseal(bytes, size);
  FAILS(SAMPLING_BAD_FORMAT, "\"pacts\" where the field \"facts\" belongs", sampling_mcmc_restore, mcmc, size, bytes,
        NULL);
  free(bytes);
  sampling_mcmc_free(mcmc);
}

TEST(a_file_has_the_bytes_of_memory_and_is_checked_before_it_is_used) {
  enter_scratch_folder();
  sampling_mcmc* mcmc = pair_sampler("nuts", 1, "");
  size_t size = 0, file_size = 0;
  uint8_t* bytes = checkpoint_at(mcmc, 3400, &size);
  OK(sampling_mcmc_save, mcmc, "saved");
  char* file = read_whole("saved", &file_size);
  assert_int_equal(file_size, size);
  assert_memory_equal(file, bytes, size);
  for (size_t at = 40; at < size; at += size / 7) {
    file[at] ^= 1;
    write_whole("saved", file, size);
    FAILS(SAMPLING_BAD_FORMAT, "checksum", sampling_mcmc_load, mcmc, "saved", NULL);
    file[at] ^= 1;
  }
  write_whole("saved", file, size);
  sampling_draws *draws = finish(mcmc, 3000), *loaded = NULL;
  FAILS(SAMPLING_BAD_FORMAT, "holds a checkpoint", sampling_draws_load, "saved", &loaded);
  OK(sampling_draws_save, draws, "saved");
  OK(sampling_draws_load, "saved", &loaded);
  check_same_stored_draws(loaded, draws);
  sampling_draws_free(draws), sampling_draws_free(loaded);
  free(bytes), free(file);
}

TEST(a_path_that_cannot_be_used_is_named_with_the_reason) {
  const sampling_status io = SAMPLING_IO_FAILURE;
  enter_scratch_folder();
  sampling_mcmc* mcmc = pair_sampler("nuts", 1, "");
  assert_true(mkfifo("pipe", 0600) == 0 && symlink("loop", "loop") == 0);
  FAILS(io, "\"absent\": No such file", sampling_mcmc_load, mcmc, "absent", NULL);
  FAILS(io, "\"absent/saved\": No such file", sampling_mcmc_save, mcmc, "absent/saved");
  FAILS(io, "loop", sampling_mcmc_save, mcmc, "loop");
  static const char* const irregular[] = {".", "pipe"};
  for (size_t i = 0; i < COUNT(irregular); ++i) {
    FAILS(io, "not a regular file", sampling_mcmc_load, mcmc, irregular[i], NULL);
    FAILS(io, "not a regular file", sampling_mcmc_save, mcmc, irregular[i]);
  }
  FAILS(SAMPLING_INVALID_ARGUMENT, "path is NULL", sampling_mcmc_save, mcmc, NULL);
  assert_int_equal(files_here(), 2);

  size_t size = 0;
  uint8_t* bytes = checkpoint_at(mcmc, 0, &size);
  put_word(bytes, 24, UINT64_C(1) << 60);
  write_whole("saved", bytes, size);
  FAILS(SAMPLING_BAD_FORMAT, "truncated", sampling_mcmc_load, mcmc, "saved", NULL);
  write_whole("saved", "", 0);
  FAILS(SAMPLING_BAD_FORMAT, "only 0 bytes", sampling_mcmc_load, mcmc, "saved", NULL);
  free(bytes);
  sampling_mcmc_free(mcmc);
}

/* A limit on file size stands in for a full disk if its signal is ignored, and for a crash if it is not. */
TEST(a_full_disk_or_a_crash_while_saving_leaves_the_last_good_file) {
  enter_scratch_folder();
  save_at(pair_sampler("metropolis", 1, ""), 5);
  sampling_mcmc* mcmc = pair_sampler("metropolis", 1, "");
  for (int crash = 0; crash < 2; ++crash) {
    OK(sampling_mcmc_run_to, mcmc, 9);
    const pid_t child = fork();
    if (child == 0) {
      signal(SIGXFSZ, crash ? SIG_DFL : SIG_IGN);
      setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
      setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, 1000});
      _exit(sampling_mcmc_save(mcmc, "saved", NULL));
    }
    int status = 0;
    waitpid(child, &status, 0);
    assert_true(crash ? WIFSIGNALED(status) : WEXITSTATUS(status) == SAMPLING_IO_FAILURE && files_here() == 1);
    OK(sampling_mcmc_load, mcmc, "saved", NULL);
    NEAR(scalar(mcmc, 0, "iterations"), 5, 0);
  }
  sampling_mcmc_free(mcmc);
}

TEST(saving_follows_a_link_and_keeps_permissions) {
  enter_scratch_folder();
  assert_int_equal(symlink("real", "saved"), 0);
  save_at(pair_sampler("nuts", 1, ""), 1);
  assert_int_equal(chmod("real", 0640), 0);
  sampling_bytes* bytes = NULL;
  OK(sampling_bytes_load, "real", &bytes);
  OK(sampling_bytes_save, bytes, "saved");
  struct stat link = {0};
  struct stat file = {0};
  assert_true(lstat("saved", &link) == 0 && S_ISLNK(link.st_mode) && stat("real", &file) == 0);
  assert_int_equal(file.st_mode & 0777, 0640);
  assert_int_equal(file.st_size, sampling_bytes_size(bytes));
  sampling_bytes_free(bytes);
}

static int stay(sampling_rng* rng, size_t dim, const double* from, double* to, void* user) {
  (void)rng, (void)dim, (void)user;
  *to = *from;
  return 0;
}

TEST(a_checkpoint_of_another_kind_of_proposal_is_refused) {
  sampling_distribution* normal = NULL;
  sampling_bytes* bytes = NULL;
  OK(sampling_distribution_new, "normal", 2, (double[]){0, 2}, &normal);
  sampling_options* bag = options("");
  sampling_options_set_independent_proposal(bag, normal);
  sampling_mcmc* saved = new_sampler(new_target(1, standard_normal, NULL), "metropolis", 1, bag);
  sampling_options_set_proposal(bag, stay, NULL, NULL);
  sampling_mcmc* other = new_sampler(new_target(1, standard_normal, NULL), "metropolis", 1, bag);
  OK(sampling_mcmc_serialize, saved, &bytes);
  sampling_mcmc* without = new_sampler(new_target(1, standard_normal, NULL), "metropolis", 1, NULL);
  FAILS(SAMPLING_BAD_FORMAT, "\"proposal\" is \"independent\" there", sampling_mcmc_restore, without,
        sampling_bytes_size(bytes), sampling_bytes_data(bytes), NULL);
  sampling_mcmc_free(without);
  FAILS(SAMPLING_BAD_FORMAT, "\"independent\" there", sampling_mcmc_restore, other, sampling_bytes_size(bytes),
        sampling_bytes_data(bytes), NULL);
  sampling_bytes_free(bytes);
  sampling_mcmc_free(saved), sampling_mcmc_free(other);
  sampling_distribution_free(normal);
}

RUN_TESTS(CASE(a_field_of_a_later_release_is_refused_by_name),
          CASE(a_file_has_the_bytes_of_memory_and_is_checked_before_it_is_used),
          CASE(a_checkpoint_of_another_kind_of_proposal_is_refused), CASE(the_frame_is_as_documented),
          CASE(every_truncation_and_altered_byte_is_refused_and_the_sampler_is_unharmed),
          CASE(a_checkpoint_of_another_sampler_is_refused_with_the_difference),
          CASE(a_path_that_cannot_be_used_is_named_with_the_reason),
          CASE(a_full_disk_or_a_crash_while_saving_leaves_the_last_good_file),
          CASE(saving_follows_a_link_and_keeps_permissions))

/* Threads that end among files and teams. tests/api/exits_threads_test.cpp has the callbacks of samplers. */
#include <pthread.h>
#include <time.h>
#include <unistd.h>

#include "support/chains.h"
#include "support/files.h"

static void* ending_of(void* (*work)(void*), void* argument) {
  pthread_t thread;
  void* ending = NULL;
  assert_true(pthread_create(&thread, NULL, work, argument) == 0 && pthread_join(thread, &ending) == 0);
  return ending;
}

static sampling_draws* draws;

static void load_bytes(void) {
  sampling_bytes* bytes = NULL;
  sampling_bytes_load("saved", &bytes, NULL);
  sampling_bytes_free(bytes);
}

static void load_draws(void) {
  sampling_draws* loaded = NULL;
  sampling_draws_load("saved", &loaded, NULL);
  sampling_draws_free(loaded);
}

static void save_draws(void) { sampling_draws_save(draws, "saved", NULL); }

static void export_draws(void) { sampling_draws_write_stan_csv(draws, "fit", NULL); }

static void* repeat_for_ever(void* action) {
  for (;;) (*(void (**)(void))action)();
  return NULL;
}

static int first_free_descriptor(void) {
  const int number = dup(0);
  close(number);
  return number;
}

TEST(a_thread_that_is_cancelled_among_files_leaves_them_whole_and_nothing_behind) {
#ifdef __SANITIZE_ADDRESS__
  skip(); /* it keeps its marks on the frames that a cancellation leaves, and then reports them as faults */
#endif
  void (*actions[])(void) = {load_bytes, load_draws, save_draws, export_draws};
  enter_scratch_folder();
  OK(sampling_draws_from_array, 2, 1, 1, (double[]){1, 2}, &draws);
  save_draws();
  export_draws();
  const size_t files = files_here();
  const int descriptor = first_free_descriptor();
  for (size_t round = 0; round < 200; ++round) {
    pthread_t thread;
    void* ending = NULL;
    assert_int_equal(pthread_create(&thread, NULL, repeat_for_ever, &actions[round % COUNT(actions)]), 0);
    nanosleep(&(struct timespec){.tv_nsec = 5000 * (long)round}, NULL);
    assert_true(pthread_cancel(thread) == 0 && pthread_join(thread, &ending) == 0 && ending == PTHREAD_CANCELED);
    assert_int_equal(files_here(), files);
    assert_int_equal(first_free_descriptor(), descriptor);
  }
  sampling_draws* loaded = NULL;
  OK(sampling_draws_load, "saved", &loaded);
  check_same_stored_draws(loaded, draws);
  sampling_draws_free(loaded);
  sampling_draws_free(draws);
}

static int exit_in_exchange(size_t members, const uint64_t* sizes, uint8_t* bytes, void* user) {
  (void)members, (void)sizes, (void)bytes;
  pthread_exit(user);
}

static sampling_moments* moments;

static void* gather(void* team) {
  sampling_moments* all = NULL;
  sampling_moments_gather(moments, team, &all, NULL);
  return NULL;
}

TEST(a_team_whose_thread_ended_in_a_call_says_so) {
  sampling_team* team = NULL;
  sampling_moments* all = NULL;
  OK(sampling_moments_new, 1, NULL, &moments);
  OK(sampling_team_new, 0, 2, exit_in_exchange, NULL, &team, &team);
  assert_ptr_equal(ending_of(gather, team), &team);
  FAILS(SAMPLING_IO_FAILURE, "a thread ended", sampling_moments_gather, moments, team, &all);
  sampling_team_free(team);
  sampling_moments_free(moments);
}

static int releases;
static sampling_team* team;
static sampling_options* bag;
static sampling_mcmc* mcmc;

/* The cancellation must wait, so that what the callback frees is not lost. */
static void exit_in_release(void* user) {
  pthread_cancel(pthread_self());
  pthread_testcancel();
  ++releases;
  pthread_exit(user);
}

static void* free_with_last(void* holder) {
  if (holder != team) sampling_team_free(team);
  if (holder != bag && holder != &bag) sampling_options_free(bag);
  if (holder != mcmc) sampling_mcmc_free(mcmc);
  if (holder == team) sampling_team_free(team);
  if (holder == bag) sampling_options_free(bag);
  if (holder == &bag) sampling_options_set_team(bag, NULL);
  if (holder == mcmc) sampling_mcmc_free(mcmc);
  return NULL;
}

TEST(a_release_callback_can_end_its_thread_whatever_held_the_team_last) {
  sampling_target* target = new_target(1, standard_normal, NULL);
  for (int last = 0; last < 4; ++last) {
    OK(sampling_team_new, 0, 1, exit_in_exchange, exit_in_release, &releases, &team);
    OK(sampling_options_new, &bag);
    sampling_options_set_team(bag, team);
    OK(sampling_mcmc_new, target, "nuts", 1, bag, &mcmc);
    void* holders[] = {team, bag, mcmc, &bag};
    assert_ptr_equal(ending_of(free_with_last, holders[last]), &releases);
    assert_int_equal(releases, last + 1);
  }
  sampling_options_free(bag);
  sampling_target_free(target);
}

RUN_TESTS(CASE(a_thread_that_is_cancelled_among_files_leaves_them_whole_and_nothing_behind),
          CASE(a_team_whose_thread_ended_in_a_call_says_so),
          CASE(a_release_callback_can_end_its_thread_whatever_held_the_team_last))

#include <pthread.h>
#include <time.h>

#include "support/chains.h"

typedef struct {
  pthread_t caller;
  size_t calls, calls_elsewhere, stop_at;
  size_t reports, reports_elsewhere, stop_from;
} tally;

/* It sleeps now and then, at moments that differ from run to run. */
static int delayed(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  tally* t = user;
  if (__atomic_add_fetch(&t->calls, 1, __ATOMIC_RELAXED) == t->stop_at) return -1;
  if (!pthread_equal(pthread_self(), t->caller)) __atomic_add_fetch(&t->calls_elsewhere, 1, __ATOMIC_RELAXED);
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  if (now.tv_nsec / 10 % 37 == 0) nanosleep(&(struct timespec){.tv_nsec = now.tv_nsec % 100000}, NULL);
  return correlated_pair(dim, x, gradient, log_density, NULL);
}

static int report(uint64_t done, uint64_t total, void* user) {
  (void)total;
  tally* t = user;
  ++t->reports;
  t->reports_elsewhere += !pthread_equal(pthread_self(), t->caller);
  return t->stop_from > 0 && done >= t->stop_from;
}

static sampling_mcmc* five_chains(tally* t, int64_t threads) {
  sampling_options* settings = options("chains=5 warmup=150");
  sampling_options_set_int(settings, "threads", threads);
  sampling_options_set_progress(settings, report, t);
  t->caller = pthread_self();
  return new_nuts(new_target(2, delayed, t), 9, settings);
}

static sampling_draws* reference(const char* settings) {
  return sample(new_target(2, correlated_pair, NULL), 9, options(settings), 200);
}

TEST(any_number_of_threads_gives_the_same_bits) {
  static const int64_t counts[] = {1, 2, 8, 0};
  sampling_draws* expected = reference("chains=5 warmup=150");
  for (size_t i = 0; i < COUNT(counts); ++i) {
    tally t = {0};
    sampling_mcmc* mcmc = five_chains(&t, counts[i]);
    sampling_draws* draws = run_and_take(mcmc, 200);
    check_same_draws(draws, expected);
    if (counts[i] > 0) assert_int_equal(t.calls_elsewhere > 0, counts[i] > 1);
    assert_true(t.reports >= 2 && t.reports_elsewhere == 0);
    sampling_draws_free(draws);
    sampling_mcmc_free(mcmc);
  }
  sampling_draws* alone = reference("chains=1 first_chain=3 warmup=150");
  check_same_chain(alone, 0, expected, 3, 0);
  sampling_draws_free(alone);
  sampling_draws_free(expected);
}

TEST(a_stop_on_one_thread_ends_all_and_the_run_resumes_exactly) {
  static const tally cases[] = {{.stop_at = 3}, {.stop_at = 700}, {.stop_at = 4000}, {.stop_from = 600}};
  sampling_draws* expected = reference("chains=5 warmup=150");
  for (size_t i = 0; i < COUNT(cases); ++i) {
    tally t = cases[i];
    sampling_mcmc* mcmc = five_chains(&t, 3);
    FAILS(SAMPLING_ABORTED, "asked to stop", sampling_mcmc_run, mcmc, 200);
    t.stop_from = 0;
    sampling_draws* draws = run_and_take(mcmc, 200);
    check_same_draws(draws, expected);
    sampling_draws_free(draws);
    sampling_mcmc_free(mcmc);
  }
  sampling_draws_free(expected);
}

typedef struct {
  const sampling_target* target;
  const sampling_options* settings;
  const sampling_draws* draws;
  sampling_draws* own_draws;
  sampling_summary* summary;
} shared_work;

static void* use_shared_handles(void* argument) {
  shared_work* work = argument;
  sampling_mcmc* mcmc = NULL;
  sampling_mcmc_new(work->target, "nuts", 1, work->settings, &mcmc, NULL);
  sampling_mcmc_run(mcmc, 100, NULL);
  sampling_mcmc_take(mcmc, &work->own_draws, NULL);
  sampling_mcmc_free(mcmc);
  sampling_draws_summarize(work->draws, work->settings, &work->summary, NULL);
  return NULL;
}

TEST(const_handles_can_be_shared_and_a_threaded_summary_is_the_same) {
  sampling_target* target = new_target(20, standard_normal, NULL);
  sampling_draws* draws = sample(new_target(20, standard_normal, NULL), 1, NULL, 100);
  sampling_summary* expected = NULL;
  OK(sampling_draws_summarize, draws, NULL, &expected);
  const sampling_options* settings = options("threads=3");
  shared_work works[3];
  pthread_t threads[COUNT(works)];
  for (size_t i = 0; i < COUNT(works); ++i) {
    works[i] = (shared_work){target, settings, draws, NULL, NULL};
    assert_int_equal(pthread_create(&threads[i], NULL, use_shared_handles, &works[i]), 0);
  }
  for (size_t i = 0; i < COUNT(works); ++i) {
    pthread_join(threads[i], NULL);
    check_same_draws(works[i].own_draws, draws);
    for (size_t k = 0; k < sampling_summary_columns(expected); ++k) {
      const char* column = sampling_summary_column_name(expected, k);
      for (size_t row = 0; row < 20; ++row) NEAR(cell(works[i].summary, row, column), cell(expected, row, column), 0);
    }
    sampling_draws_free(works[i].own_draws);
    sampling_summary_free(works[i].summary);
  }
  sampling_summary_free(expected);
  sampling_draws_free(draws);
  sampling_target_free(target);
}

static int cancel_self(uint64_t done, uint64_t total, void* user) {
  (void)user;
  return done > 0 && done < total ? pthread_cancel(pthread_self()) : 0;
}

static void* run_until_cancelled(void* mcmc) {
  sampling_mcmc_run(mcmc, 20000, NULL);
  pthread_testcancel();
  return NULL;
}

TEST(cancelling_the_calling_thread_waits_for_the_workers) {
  sampling_options* bag = options("threads=2");
  sampling_options_set_progress(bag, cancel_self, NULL);
  sampling_mcmc* mcmc = new_nuts(new_target(2, standard_normal, NULL), 1, bag);
  pthread_t thread;
  void* ending = NULL;
  assert_true(pthread_create(&thread, NULL, run_until_cancelled, mcmc) == 0 && pthread_join(thread, &ending) == 0);
  assert_true(ending == PTHREAD_CANCELED);
  NEAR(scalar(mcmc, 3, "iterations"), 20400, 0);
  sampling_mcmc_free(mcmc);
}

RUN_TESTS(CASE(cancelling_the_calling_thread_waits_for_the_workers), CASE(any_number_of_threads_gives_the_same_bits),
          CASE(a_stop_on_one_thread_ends_all_and_the_run_resumes_exactly),
          CASE(const_handles_can_be_shared_and_a_threaded_summary_is_the_same))

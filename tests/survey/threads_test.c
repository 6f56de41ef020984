#include <pthread.h>

#include "support/survey.h"

typedef struct {
  pthread_t caller;
  uint64_t done, total, stop_from;
} watcher;

static int watch(uint64_t done, uint64_t total, void* user) {
  watcher* w = user;
  assert_true(pthread_equal(pthread_self(), w->caller));
  w->done = done;
  w->total = total;
  return done >= w->stop_from;
}

static int mean_row(size_t n, const int64_t* rows, size_t outputs, double* values, void* user) {
  (void)outputs, (void)user;
  values[0] = 0;
  for (size_t i = 0; i < n; ++i) values[0] += sqrt((double)rows[i]) / (double)n;
  return 0;
}

TEST(the_bootstrap_gives_the_same_bits_on_any_number_of_threads_and_can_be_stopped) {
  static const int64_t counts[] = {1, 2, 7, 0};
  sampling_summary* first = NULL;
  sampling_draws* first_replicates = NULL;
  OK(sampling_bootstrap, 300, NULL, 1, mean_row, NULL, 5, NULL, &first, &first_replicates);
  assert_int_equal(sampling_draws_count(first_replicates), 2000);
  for (size_t i = 0; i < COUNT(counts); ++i) {
    watcher w = {pthread_self(), 0, 0, UINT64_MAX};
    sampling_options* settings = options("");
    sampling_options_set_int(settings, "threads", counts[i]);
    sampling_options_set_progress(settings, watch, &w);
    sampling_summary* summary = NULL;
    sampling_draws* replicates = NULL;
    OK(sampling_bootstrap, 300, NULL, 1, mean_row, NULL, 5, settings, &summary, &replicates);
    assert_true(w.done == 2301 && w.total == 2301);
    assert_memory_equal(sampling_draws_values(replicates), sampling_draws_values(first_replicates),
                        2000 * sizeof(double));
    NEAR(cell(summary, 0, "ci_low"), cell(first, 0, "ci_low"), 0);
    sampling_summary_free(summary);
    sampling_draws_free(replicates);
    w.stop_from = 100;
    FAILS(SAMPLING_ABORTED, "progress callback", sampling_bootstrap, 300, NULL, 1, mean_row, NULL, 5, settings,
          &summary, NULL);
  }
  sampling_summary_free(first);
  sampling_draws_free(first_replicates);
}

RUN_TESTS(CASE(the_bootstrap_gives_the_same_bits_on_any_number_of_threads_and_can_be_stopped))

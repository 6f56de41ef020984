/* A team whose transport allows no other threads, as MPI's does after plain MPI_Init. */
#include <pthread.h>

#include "support/laws.h"

static pthread_t caller;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int strayed;

static void note_thread(void) {
  pthread_mutex_lock(&lock);
  strayed = strayed || !pthread_equal(pthread_self(), caller);
  pthread_mutex_unlock(&lock);
}

static int density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  note_thread();
  return standard_normal(dim, x, gradient, log_density, user);
}

static int first_coordinate(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)outputs, (void)user;
  note_thread();
  for (size_t i = 0; i < n; ++i) values[i] = points[i * dim];
  return 0;
}

static int first_row(size_t n, const int64_t* rows, size_t outputs, double* values, void* user) {
  (void)n, (void)outputs, (void)user;
  note_thread();
  values[0] = (double)rows[0];
  return 0;
}

static int alone(size_t members, const uint64_t* sizes, uint8_t* bytes, void* user) {
  (void)members, (void)sizes, (void)bytes, (void)user;
  return 0;
}

enum { kCalls = 5 };

static sampling_summary* collective_call(int which, const sampling_options* settings) {
  if (which == 0) return summary_of(sample(new_target(1, density, NULL), 1, settings, 20), NULL);
  sampling_target* target = new_target(1, density, NULL);
  sampling_distribution* wide = law("normal", "0 2");
  sampling_draws* draws = NULL;
  sampling_summary* summary = NULL;
  if (which == 1) OK(sampling_importance_sample, target, wide, 5000, 1, settings, &draws);
  if (which == 2) OK(sampling_annealed_sample, target, wide, 100, 1, settings, &draws);
  if (which == 3) OK(sampling_expectation, wide, 1, first_coordinate, NULL, 1, settings, &summary);
  if (which == 4) OK(sampling_bootstrap, 20, NULL, 1, first_row, NULL, 1, settings, &summary, NULL);
  sampling_target_free(target), sampling_distribution_free(wide);
  return draws ? summary_of(draws, NULL) : summary;
}

TEST(each_collective_call_stays_on_the_calling_thread_and_says_so_if_more_were_asked_for) {
  caller = pthread_self();
  for (int i = 0; i < 3 * kCalls; ++i) {
    const int forbidden = i % 3 > 0, asked = i % 3 < 2;
    sampling_team* team = NULL;
    OK(sampling_team_new, 0, 1, alone, NULL, NULL, &team);
    if (forbidden) OK(sampling_team_forbid_threads, team, "the wire is thin");
    sampling_options* settings = options(asked ? "threads=2" : "threads=1");
    sampling_options_set_team(settings, team);
    strayed = 0;
    sampling_summary* summary = collective_call(i / 3, settings);
    assert_int_equal(strayed, !forbidden);
    IDLE_OPTIONS(summary, forbidden && asked ? "threads" : "");
    sampling_summary_free(summary), sampling_team_free(team);
  }
  options("");
}

RUN_TESTS(CASE(each_collective_call_stays_on_the_calling_thread_and_says_so_if_more_were_asked_for))

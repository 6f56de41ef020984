/* The library as a guest: hosts with their own ways are unharmed, and get the same results. */
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/chains.h"
#include "support/files.h"

enum { kRoom = 1 << 16, kThreads = 8 };

typedef struct {
  int number;
  char text[kRoom];
} transcript;

static void note(transcript* all, const char* text) {
  strncat(all->text, text ? text : "?", kRoom - 1 - strlen(all->text));
}

/* Everything that a few jobs print or write. It asserts nothing, so any thread may run it. */
static void* work(void* out) {
  transcript* all = out;
  sampling_target* target = NULL;
  sampling_options* bag = NULL;
  sampling_mcmc* mcmc = NULL;
  sampling_draws* draws = NULL;
  sampling_summary *summary = NULL, *bootstrap = NULL;
  sampling_error* error = NULL;
  sampling_options_new(&bag, NULL);
  sampling_options_set_int(bag, "threads", 2);
  sampling_target_new(2, NULL, &target, NULL);
  sampling_target_set_gradient(target, correlated_pair);
  sampling_target_set_bounds(target, 0, 1.5, -2500.25, &error);
  sampling_mcmc_new(target, "nuts", 1, bag, &mcmc, NULL);
  sampling_mcmc_run(mcmc, 300, NULL);
  sampling_mcmc_take(mcmc, &draws, NULL);
  sampling_draws_summarize(draws, bag, &summary, NULL);
  sampling_bootstrap_values("median", 600, sampling_draws_values(draws), NULL, 1, bag, &bootstrap, NULL, NULL);
  note(all, sampling_error_message(error));
  note(all, sampling_summary_text(summary));
  note(all, sampling_summary_text(bootstrap));

  char path[32];
  snprintf(path, sizeof path, "run%d", all->number);
  sampling_draws_write_stan_csv(draws, path, NULL);
  snprintf(path, sizeof path, "run%d_1.csv", all->number);
  char* file = read_whole(path, NULL);
  note(all, strstr(file, "lp__"));
  free(file);
  sampling_summary_free(summary), sampling_summary_free(bootstrap), sampling_draws_free(draws),
      sampling_mcmc_free(mcmc);
  sampling_target_free(target), sampling_options_free(bag), sampling_error_free(error);
  return NULL;
}

static transcript expected;

static int works_as_expected(void) {
  static transcript actual;
  actual.text[0] = 0;
  work(&actual);
  return strcmp(actual.text, expected.text) == 0;
}

/* It comes first, so that the threads also race to set up the library's tables. */
TEST(many_threads_get_the_same_results) {
  enter_scratch_folder();
  static transcript each[kThreads];
  pthread_t threads[kThreads];
  for (int i = 0; i < kThreads; ++i) {
    each[i].number = i;
    assert_int_equal(pthread_create(&threads[i], NULL, work, &each[i]), 0);
  }
  for (int i = 0; i < kThreads; ++i) pthread_join(threads[i], NULL);
  work(&expected);
  assert_true(strstr(expected.text, "(1.5, -2500.25)") && strstr(expected.text, "lp__") && !strchr(expected.text, '?'));
  for (int i = 0; i < kThreads; ++i) assert_string_equal(each[i].text, expected.text);
}

TEST(a_child_of_fork_gets_the_same_results) {
  if (fork() == 0) _exit(works_as_expected() ? 0 : 1);
  int status = -1;
  wait(&status);
  assert_int_equal(status, 0);
}

static void host_handler(const char* reason, const char* file, int line, int code) {
  (void)file, (void)line, (void)code;
  fail_msg("GSL's handler was called: %s", reason);
}

TEST(the_hosts_gsl_handler_is_neither_called_nor_changed) {
  gsl_set_error_handler(host_handler);
  assert_true(works_as_expected());
  assert_true(gsl_set_error_handler(NULL) == host_handler);
}

TEST(a_decimal_comma_changes_nothing) {
  if (!setlocale(LC_ALL, "de_DE.UTF-8")) {
    puts("Skipped: there is no locale de_DE.UTF-8");
    exit(77);
  }
  assert_string_equal(localeconv()->decimal_point, ",");
  assert_true(works_as_expected());
  assert_string_equal(localeconv()->decimal_point, ",");
}

int main(void) {
  const struct CMUnitTest tests[] = {CASE(many_threads_get_the_same_results),
                                     CASE(a_child_of_fork_gets_the_same_results),
                                     CASE(the_hosts_gsl_handler_is_neither_called_nor_changed)};
  const struct CMUnitTest with_locale[] = {CASE(a_decimal_comma_changes_nothing)};
  return cmocka_run_group_tests(tests, NULL, NULL) || cmocka_run_group_tests(with_locale, NULL, NULL);
}

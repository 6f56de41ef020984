/* Streaming, thinning, keeping, stopping and progress on one thread. */
#include "support/chains.h"

static sampling_target* pair(void) { return new_target(2, correlated_pair, NULL); }

TEST(a_run_cut_into_any_pieces_gives_the_same_bits) {
  static const size_t pieces[] = {0, 1, 7, 0, 92, 200};
  sampling_draws* whole = sample(pair(), 1, options("thin=2"), 300);
  sampling_mcmc* mcmc = new_nuts(pair(), 1, options("thin=2"));
  for (size_t i = 0, first = 0; i < COUNT(pieces); first += pieces[i++]) {
    for (size_t count = 0; count < pieces[i]; count += 3) OK(sampling_mcmc_run, mcmc, count);
    OK(sampling_mcmc_run, mcmc, pieces[i]);
    sampling_draws* part = run_and_take(mcmc, pieces[i] / 2);
    assert_int_equal(sampling_draws_count(part), pieces[i]);
    for (size_t chain = 0; chain < 4; ++chain) check_same_chain(part, chain, whole, chain, first);
    sampling_draws_free(part);
  }
  sampling_draws_free(whole);
  sampling_mcmc_free(mcmc);
}

TEST(seeds_and_chains_differ) {
  sampling_draws* one = sample(pair(), 1, options("start=0,0"), 1);
  sampling_draws* two = sample(pair(), 2, options("start=0,0"), 1);
  const double* energy = sampling_draws_statistic(one, "energy");
  for (size_t i = 0; i < 4; ++i) {
    for (size_t j = 0; j < 4; ++j) {
      assert_true(energy[i] != sampling_draws_statistic(two, "energy")[j] && (i == j || energy[i] != energy[j]));
    }
  }
  sampling_draws_free(one);
  sampling_draws_free(two);
}

TEST(thinning_keeps_the_last_of_each_group_and_loses_no_trouble) {
  sampling_draws* all = sample(pair(), 1, options("step_size=2.3 inverse_metric=1,1"), 300);
  sampling_draws* thinned = sample(pair(), 1, options("step_size=2.3 inverse_metric=1,1 thin=3"), 100);
  BETWEEN(statistic_mean(all, "divergent"), 0.005, 0.9);
  for (size_t i = 0; i < 400; ++i) {
    const double* gradients = sampling_draws_statistic(all, "evaluations") + 3 * i;
    const double* divergent = sampling_draws_statistic(all, "divergent") + 3 * i;
    assert_memory_equal(sampling_draws_values(thinned) + 2 * i, sampling_draws_values(all) + 6 * i + 4,
                        2 * sizeof(double));
    NEAR(sampling_draws_statistic(thinned, "energy")[i], sampling_draws_statistic(all, "energy")[3 * i + 2], 0);
    NEAR(sampling_draws_statistic(thinned, "evaluations")[i], gradients[0] + gradients[1] + gradients[2], 0);
    NEAR(sampling_draws_statistic(thinned, "divergent")[i], divergent[0] + divergent[1] + divergent[2] > 0, 0);
  }
  sampling_draws_free(all);
  sampling_draws_free(thinned);
}

TEST(kept_coordinates_come_in_the_order_asked_with_their_names) {
  sampling_draws* all = sample(new_target(5, standard_normal, NULL), 1, NULL, 20);
  sampling_target* target = new_target(5, standard_normal, NULL);
  OK(sampling_target_set_name, target, 4, "last");
  sampling_summary* summary = NULL;
  sampling_draws* kept = sample(target, 1, options("keep=4,1"), 20);
  assert_int_equal(sampling_draws_dim(kept), 2);
  for (size_t i = 0; i < 80; ++i) {
    NEAR(sampling_draws_values(kept)[2 * i], sampling_draws_values(all)[5 * i + 4], 0);
    NEAR(sampling_draws_values(kept)[2 * i + 1], sampling_draws_values(all)[5 * i + 1], 0);
  }
  summary = summary_of(kept, NULL);
  assert_string_equal(sampling_summary_row_name(summary, 0), "last");
  assert_string_equal(sampling_summary_row_name(summary, 1), "x[1]");
  sampling_summary_free(summary);
  sampling_draws_free(all);
}

TEST(draws_with_other_values_keep_their_statistics) {
  sampling_draws* draws = sample(pair(), 1, options("chains=2"), 2);
  sampling_draws* derived = NULL;
  FAILS(SAMPLING_INVALID_ARGUMENT, "n is 3", sampling_draws_with_values, draws, 3, 1, ((double[]){5, 6, 7}), NULL,
        &derived);
  OK(sampling_draws_with_values, draws, 4, 1, ((double[]){5, 6, 7, 8}), (const char*[]){"sum"}, &derived);
  assert_true(sampling_draws_chains(derived) == 2 && sampling_draws_dim(derived) == 1);
  assert_string_equal(sampling_draws_name(derived, 0), "sum");
  NEAR(sampling_draws_values(derived)[3], 8, 0);
  NEAR(statistic_mean(derived, "energy"), statistic_mean(draws, "energy"), 0);
  sampling_draws_free(derived);
  sampling_draws_free(draws);
}

typedef struct {
  size_t calls, stop_at;
} counter;

static int stopping(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  counter* c = user;
  if (++c->calls != c->stop_at) return x[0] > 60 ? 1 : correlated_pair(dim, x, gradient, log_density, NULL);
  gradient[0] = gradient[1] = *log_density = NAN;
  return -3;
}

/* The far start brings in the climb of early warm-up. */
TEST(a_stop_at_any_callback_is_immediate_keeps_the_finished_draws_and_resumes_exactly) {
  static const char* const cases[] = {"chains=2 warmup=40 thin=2", "chains=1 warmup=30 start=50,-500"};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    counter whole_run = {0, 0};
    sampling_draws* whole = sample(new_target(2, stopping, &whole_run), 1, options(cases[i]), 20);
    size_t most_kept = 0;
    for (size_t stop_at = 1; stop_at <= whole_run.calls; ++stop_at) {
      counter c = {0, stop_at};
      sampling_mcmc* mcmc = new_nuts(new_target(2, stopping, &c), 1, options(cases[i]));
      FAILS(SAMPLING_ABORTED, "returning -3", sampling_mcmc_run, mcmc, 20);
      assert_int_equal(c.calls, stop_at);
      sampling_draws* before = NULL;
      OK(sampling_mcmc_take, mcmc, &before);
      const size_t kept = sampling_draws_count(before);
      assert_true(kept >= most_kept);
      most_kept = kept;
      sampling_draws* after = run_and_take(mcmc, 20 - kept);
      assert_int_equal(sampling_draws_count(after), 20 - kept);
      double evaluations = 0;
      for (size_t chain = 0; chain < sampling_draws_chains(whole); ++chain) {
        check_same_chain(before, chain, whole, chain, 0);
        check_same_chain(after, chain, whole, chain, kept);
        evaluations += scalar(mcmc, chain, "evaluations");
      }
      NEAR(evaluations, (double)whole_run.calls, 0);
      sampling_draws_free(before);
      sampling_draws_free(after);
      sampling_mcmc_free(mcmc);
    }
    assert_int_equal(most_kept, 19);
    sampling_draws_free(whole);
  }
}

typedef struct {
  uint64_t calls, done, total, stop_from;
  sampling_mcmc* mcmc;
} watcher;

static int watch(uint64_t done, uint64_t total, void* user) {
  watcher* w = user;
  assert_true(w->calls++ == 0 ? done == 0 : done >= w->done && total == w->total);
  w->done = done;
  w->total = total;
  sampling_draws* draws = NULL;
  double value = 0;
  FAILS(SAMPLING_INVALID_STATE, "middle of a call", sampling_mcmc_run, w->mcmc, 1);
  FAILS(SAMPLING_INVALID_STATE, "middle of a call", sampling_mcmc_take, w->mcmc, &draws);
  FAILS(SAMPLING_INVALID_STATE, "middle of a call", sampling_mcmc_get, w->mcmc, 0, "step_size", 1, &value, NULL);
  return done >= w->stop_from;
}

TEST(progress_counts_iterations_can_stop_the_run_and_cannot_reenter) {
  sampling_draws* whole = sample(pair(), 1, options("warmup=100"), 900);
  watcher w = {.stop_from = 3000};
  sampling_options* settings = options("warmup=100");
  sampling_options_set_progress(settings, watch, &w);
  sampling_mcmc* mcmc = w.mcmc = new_nuts(pair(), 1, settings);
  FAILS(SAMPLING_ABORTED, "progress callback asked to stop", sampling_mcmc_run, mcmc, 900);
  assert_int_equal(w.total, 4000);
  BETWEEN((double)w.done, 3000, 3041);
  for (size_t chain = 0; chain < 4; ++chain) BETWEEN(scalar(mcmc, chain, "iterations"), 700, 800);
  const uint64_t left = w.total - w.done;
  w = (watcher){.stop_from = UINT64_MAX, .mcmc = mcmc};
  sampling_draws* resumed = run_and_take(mcmc, 900);
  assert_true(w.total == left && w.done == left);
  check_same_draws(resumed, whole);
  sampling_draws_free(resumed);
  sampling_draws_free(whole);
  sampling_mcmc_free(mcmc);
}

TEST(a_bad_method_target_or_count_is_refused_and_nothing_is_lost) {
  sampling_target* target = new_target(2, NULL, NULL);
  sampling_mcmc* mcmc = NULL;
  FAILS(SAMPLING_INVALID_ARGUMENT, "Did you mean \"nuts\"?", sampling_mcmc_new, target, "NUTS", 1, NULL, &mcmc);
  FAILS(SAMPLING_INVALID_ARGUMENT, "method is NULL", sampling_mcmc_new, target, NULL, 1, NULL, &mcmc);
  FAILS(SAMPLING_INVALID_ARGUMENT, "sampling_target_set_gradient", sampling_mcmc_new, target, "nuts", 1, NULL, &mcmc);
  sampling_target_free(target);
  mcmc = new_nuts(pair(), 1, NULL);
  OK(sampling_mcmc_run, mcmc, 5);
  FAILS(SAMPLING_LIMIT_EXCEEDED, "above the limit", sampling_mcmc_run, mcmc, SIZE_MAX);
  FAILS(SAMPLING_LIMIT_EXCEEDED, "above the limit", sampling_mcmc_run, mcmc, SIZE_MAX / 1024);
  FAILS(SAMPLING_INVALID_ARGUMENT, "out is NULL", sampling_mcmc_take, mcmc, NULL);
  sampling_draws* draws = run_and_take(mcmc, 0);
  assert_int_equal(sampling_draws_count(draws), 5);
  sampling_mcmc_free(mcmc);
  sampling_draws_free(draws);
}

/* The first calls of the density find the start. */
TEST(progress_is_reported_in_the_middle_of_an_iteration_which_can_then_be_resumed) {
  static const char* const cases[][2] = {{"slice", "chains=1 warmup=0"}, {"nuts", "chains=1 warmup=0 step_size=0.1"}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_draws* expected = sample_by(new_target(5, standard_normal, NULL), cases[i][0], 1, options(cases[i][1]), 1);
    sampling_mcmc* mcmc =
        new_sampler(new_target(5, standard_normal, NULL), cases[i][0], 1, stopping_at(6, options(cases[i][1])));
    FAILS(SAMPLING_ABORTED, "at 0 of 1", sampling_mcmc_run, mcmc, 1);
    sampling_draws* draws = finish(mcmc, 1);
    check_same_draws(draws, expected);
    sampling_draws_free(draws), sampling_draws_free(expected);
  }
}

RUN_TESTS(CASE(progress_is_reported_in_the_middle_of_an_iteration_which_can_then_be_resumed),
          CASE(a_run_cut_into_any_pieces_gives_the_same_bits), CASE(seeds_and_chains_differ),
          CASE(thinning_keeps_the_last_of_each_group_and_loses_no_trouble),
          CASE(kept_coordinates_come_in_the_order_asked_with_their_names),
          CASE(draws_with_other_values_keep_their_statistics),
          CASE(a_stop_at_any_callback_is_immediate_keeps_the_finished_draws_and_resumes_exactly),
          CASE(progress_counts_iterations_can_stop_the_run_and_cannot_reenter),
          CASE(a_bad_method_target_or_count_is_refused_and_nothing_is_lost))

#include "support/teamwork.h"

#include <stdio.h>

#include "support/files.h"
#include "support/laws.h"

static const sampling_team* team;
static size_t calls;
static size_t stop_at; /* the last member stops at this call; 0 for never */

static int is_last(void) { return sampling_team_member(team) + 1 == sampling_team_members(team); }
static int count_call(void) { return __atomic_add_fetch(&calls, 1, __ATOMIC_RELAXED) == stop_at && is_last() ? -9 : 0; }

static int gradient(size_t dim, const double* x, double* slope, double* value, void* user) {
  (void)dim, (void)user;
  *value = x[0] > 3 ? NAN : -(x[0] * x[0] - x[0] * x[1] + x[1] * x[1]);
  slope[0] = x[1] - 2 * x[0];
  slope[1] = x[0] - 2 * x[1];
  return count_call();
}

static int above_one(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)user;
  for (size_t i = 0; i < n * outputs; ++i)
    values[i] = i % outputs ? points[i / outputs * dim] : points[i / outputs * dim] > 1;
  return count_call();
}

static int root_mean(size_t n, const int64_t* rows, size_t outputs, double* values, void* user) {
  (void)outputs, (void)user;
  values[0] = values[1] = 0;
  for (size_t i = 0; i < n; ++i) values[0] += sqrt((double)rows[i]) / (double)n, values[1] += (double)(rows[i] % 3);
  return count_call();
}

static sampling_options* bag_of(const char* settings, int shared) {
  sampling_options* bag = options(settings);
  if (shared) sampling_options_set_team(bag, team);
  return bag;
}

static sampling_target* plane(void) {
  sampling_target* target = NULL;
  OK(sampling_target_new, 2, NULL, &target);
  sampling_target_set_gradient(target, gradient);
  return target;
}

static sampling_mcmc* sampler_of(const char* method, const char* settings, int shared) {
  sampling_target* target = plane();
  sampling_mcmc* mcmc = NULL;
  OK(sampling_mcmc_new, target, method, 5, bag_of(settings, shared), &mcmc);
  sampling_target_free(target);
  return mcmc;
}

typedef struct {
  sampling_draws* draws;
  sampling_summary* summary;
} result;

/* Frees both. */
static void check_same(result a, result b) {
  assert_true(a.draws || a.summary);
  if (a.draws) check_same_stored_draws(a.draws, b.draws);
  for (size_t c = 0; c < sampling_summary_columns(a.summary); ++c) {
    const char* name = sampling_summary_column_name(a.summary, c);
    assert_memory_equal(sampling_summary_column(a.summary, name), sampling_summary_column(b.summary, name),
                        8 * sampling_summary_rows(a.summary));
  }
  sampling_draws_free(a.draws), sampling_draws_free(b.draws);
  sampling_summary_free(a.summary), sampling_summary_free(b.summary);
}

static result take(sampling_mcmc* mcmc, size_t count) {
  result taken = {0};
  OK(sampling_mcmc_run, mcmc, count);
  OK(sampling_mcmc_take, mcmc, &taken.draws);
  return taken;
}

TEST(chains_have_the_bits_of_one_process) {
  static const char* const cases[][2] = {{"nuts", ""},
                                         {"nuts", "chains=1"},
                                         {"slice", "chains=2 start=1,2,-1,0 keep=1"},
                                         {"metropolis", "chains=7 thin=3 first_chain=9 threads=2"}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_mcmc* alone = sampler_of(cases[i][0], cases[i][1], 0);
    sampling_mcmc* shared = sampler_of(cases[i][0], cases[i][1], 1);
    check_same(take(alone, 0), take(shared, 0));
    check_same(take(alone, 50), take(shared, 50));

    sampling_bytes* checkpoint = NULL;
    OK(sampling_mcmc_serialize, shared, &checkpoint);
    sampling_mcmc_free(shared);
    shared = sampler_of(cases[i][0], cases[i][1], 1);
    OK(sampling_mcmc_restore, shared, sampling_bytes_size(checkpoint), sampling_bytes_data(checkpoint), NULL);
    check_same(take(alone, 30), take(shared, 30));

    double step = 0;
    if (i == 0 && is_last()) OK(sampling_mcmc_get, shared, 3, "step_size", 1, &step, NULL);
    if (i == 0 && !is_last())
      FAILS(SAMPLING_INVALID_ARGUMENT, "another member", sampling_mcmc_get, shared, 3, "step_size", 1, &step, NULL);
    sampling_bytes_free(checkpoint);
    sampling_mcmc_free(alone), sampling_mcmc_free(shared);
  }
}

static void restore_from(sampling_mcmc* mcmc, sampling_mcmc* saved) {
  sampling_bytes* checkpoint = NULL;
  OK(sampling_mcmc_serialize, saved, &checkpoint);
  OK(sampling_mcmc_restore, mcmc, sampling_bytes_size(checkpoint), sampling_bytes_data(checkpoint), NULL);
  sampling_bytes_free(checkpoint), sampling_mcmc_free(saved);
}

TEST(members_with_no_options_take_on_a_stored_run_and_notice_if_their_runs_differ) {
  static const char* const settings = "chains=7 thin=2 first_chain=1 warmup=20";
  sampling_mcmc* alone = sampler_of("nuts", settings, 0);
  sampling_mcmc* shared = sampler_of("nuts", "", 1);
  restore_from(shared, sampler_of("nuts", settings, 1));
  check_same(take(alone, 10), take(shared, 10));
  sampling_mcmc_free(alone), sampling_mcmc_free(shared);

  alone = sampler_of("nuts", "", 0);
  restore_from(alone, sampler_of("nuts", settings, 1));
  sampling_draws* part = take(alone, 10).draws;
  sampling_draws* whole = finish(sampler_of("nuts", settings, 0), 10);
  if (is_last()) check_same_chain(part, sampling_draws_chains(part) - 1, whole, 6, 0);
  sampling_draws_free(part), sampling_draws_free(whole), sampling_mcmc_free(alone);

  sampling_mcmc* others[] = {sampler_of("nuts", "warmup=20", 1), NULL};
  others[1] = sampler_of("nuts", "warmup=30", 1);
  restore_from(shared = sampler_of("nuts", "", 1), others[is_last()]);
  if (sampling_team_members(team) > 1) FAILS(SAMPLING_INVALID_ARGUMENT, "differ", sampling_mcmc_run, shared, 1);
  sampling_mcmc_free(others[!is_last()]), sampling_mcmc_free(shared);
}

TEST(a_team_takes_over_the_chains_of_separate_samplers) {
  const size_t member = sampling_team_member(team), each = 4 / sampling_team_members(team),
               larger = 4 % sampling_team_members(team);
  char settings[64];
  snprintf(settings, sizeof settings, "warmup=20 chains=%zu first_chain=%zu", each + (member < larger),
           each * member + (member < larger ? member : larger));
  sampling_mcmc* shared = sampler_of("nuts", "", 1);
  sampling_mcmc* alone = sampler_of("nuts", "warmup=20", 0);
  restore_from(shared, sampler_of("nuts", settings, 0));
  check_same(take(alone, 10), take(shared, 10));
  sampling_mcmc_free(alone), sampling_mcmc_free(shared);
}

static const char* const kJobs[][2] = {
    {"expectation", "count=700001"},
    {"expectation", "count=2"},
    {"expectation", "points=antithetic target_se=0.001 threads=2"},
    {"expectation", "points=sobol control_means=0"},
    {"importance", "threads=2"},
    {"annealing", "temperatures=5"},
    {"bootstrap", "replicates=101"},
    {"bootstrap", "replicates=2 interval=percentile"},
    {"median", "replicates=200"},
};

static sampling_status work(size_t job, int shared, result* out, sampling_error** err) {
  const char kind = kJobs[job][0][0];
  sampling_target* target = plane();
  sampling_distribution* d = kind == 'e' ? law("normal", "0 1") : law("multivariate_normal", "0 0 4 0 0 4");
  const sampling_options* bag = bag_of(kJobs[job][1], shared);
  const double y[] = {3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7};
  calls = 0;
  const sampling_status status =
      kind == 'e'   ? sampling_expectation(d, 2, above_one, NULL, 1, bag, &out->summary, err)
      : kind == 'i' ? sampling_importance_sample(target, d, 30001, 1, bag, &out->draws, err)
      : kind == 'a' ? sampling_annealed_sample(target, d, 100, 1, bag, &out->draws, err)
      : kind == 'b' ? sampling_bootstrap(50, NULL, 2, root_mean, NULL, 1, bag, &out->summary, &out->draws, err)
                    : sampling_bootstrap_values("median", COUNT(y), y, NULL, 1, bag, &out->summary, &out->draws, err);
  sampling_distribution_free(d);
  sampling_target_free(target);
  return status;
}

TEST(estimates_have_the_bits_of_one_process_for_a_share_of_the_work) {
  for (size_t job = 0; job < COUNT(kJobs); ++job) {
    result alone = {0}, shared = {0};
    OK(work, job, 0, &alone);
    const double all_calls = (double)calls;
    OK(work, job, 1, &shared);
    if (job == 0 || job == 4 || job == 6) CLOSE((double)calls, all_calls / (double)sampling_team_members(team), 0.25);
    check_same(alone, shared);
  }
}

TEST(a_callback_that_fails_on_one_member_is_reported_on_all) {
  char words[64] = "returning -9";
  if (sampling_team_members(team) > 1) snprintf(words, sizeof words, "Member %zu of", sampling_team_members(team) - 1);
  static const size_t jobs[] = {0, 2, 4, 5, 6};
  stop_at = 2;
  for (size_t i = 0; i < COUNT(jobs); ++i) {
    result none = {0};
    FAILS(SAMPLING_ABORTED, words, work, jobs[i], 1, &none);
    assert_true(!none.draws && !none.summary);
  }

  sampling_mcmc* shared = sampler_of("nuts", "", 1);
  calls = 0, stop_at = 2500;
  FAILS(SAMPLING_ABORTED, "-9", sampling_mcmc_run, shared, 2000);
  stop_at = 0;
  sampling_mcmc* alone = sampler_of("nuts", "", 0);
  check_same(take(alone, 2000), take(shared, 2000));
  sampling_mcmc_free(alone), sampling_mcmc_free(shared);
}

static int stop_if_last(uint64_t done, uint64_t total, void* user) {
  (void)done, (void)total, (void)user;
  return is_last();
}

/* Unless they hear of the stop, the others work for years. */
TEST(a_stop_reaches_members_in_the_middle_of_their_work) {
  sampling_target* target = plane();
  for (int threads = 1; threads <= 2; ++threads) {
    sampling_options* bag = bag_of("chains=6 thin=1000000000", 1);
    sampling_options_set_int(bag, "threads", threads);
    sampling_options_set_progress(bag, stop_if_last, NULL);
    sampling_mcmc* mcmc = NULL;
    OK(sampling_mcmc_new, target, "nuts", 1, bag, &mcmc);
    FAILS(SAMPLING_ABORTED, "progress callback", sampling_mcmc_run, mcmc, 100000);
    sampling_mcmc_free(mcmc);
  }
  sampling_target_free(target);
}

TEST(bad_or_differing_arguments_on_one_member_fail_on_all) {
  sampling_target* target = plane();
  sampling_mcmc* mcmc = NULL;
  FAILS(SAMPLING_INVALID_OPTION, "\"chain\"", sampling_mcmc_new, target, "nuts", 1,
        bag_of(is_last() ? "chain=2" : "", 1), &mcmc);
  FAILS(SAMPLING_INVALID_ARGUMENT, "out is NULL", sampling_mcmc_new, target, "nuts", 1, bag_of("", 1),
        is_last() ? NULL : &mcmc);
  if (sampling_team_members(team) > 1) {
    FAILS(SAMPLING_INVALID_ARGUMENT, "differ", sampling_mcmc_new, target, "nuts", sampling_team_member(team),
          bag_of("", 1), &mcmc);
    FAILS(SAMPLING_INVALID_ARGUMENT, "differ", sampling_mcmc_new, target, "nuts", 1,
          bag_of(is_last() ? "thin=2" : "thin=3", 1), &mcmc);
    sampling_target* blocked = plane();
    OK(sampling_target_add_block, blocked, 2, (const int64_t[]){0, 1}, "nuts", options(is_last() ? "max_depth=5" : ""));
    FAILS(SAMPLING_INVALID_ARGUMENT, "differ", sampling_mcmc_new, blocked, "gibbs", 1, bag_of("", 1), &mcmc);
    sampling_target_free(blocked);
    mcmc = sampler_of("nuts", is_last() ? "threads=2" : "", 1);
    FAILS(SAMPLING_INVALID_ARGUMENT, "differ", sampling_mcmc_run, mcmc, is_last() ? 5 : 6);
    sampling_draws* draws = NULL;
    if (is_last()) FAILS(SAMPLING_INVALID_STATE, "out of step", sampling_mcmc_take, mcmc, &draws);
    if (!is_last()) FAILS(SAMPLING_INVALID_STATE, "out of step", sampling_mcmc_run, mcmc, 5);

    OK(sampling_mcmc_run, mcmc, 5);
    FAILS(SAMPLING_INVALID_ARGUMENT, "out is NULL", sampling_mcmc_take, mcmc, is_last() ? NULL : &draws);
    OK(sampling_mcmc_take, mcmc, &draws);
    assert_int_equal(sampling_draws_count(draws), 5);
    sampling_draws_free(draws);
  }
  sampling_mcmc_free(mcmc);
  sampling_target_free(target);
}

TEST(shards_gather_into_the_sample_and_moments_of_the_whole_stream) {
  sampling_reservoir *whole = NULL, *shard = NULL, *merged = NULL;
  sampling_moments *own = NULL, *all = NULL;
  OK(sampling_reservoir_new, "weighted", 20, 3, options("dim=1"), &whole);
  OK(sampling_reservoir_new, "weighted", 20, 3, options("dim=1"), &shard);
  OK(sampling_moments_new, 1, NULL, &own);
  for (int64_t id = 1; id <= 999; ++id) {
    const double y = (double)id, weight = sqrt(y);
    OK(sampling_reservoir_add, whole, 1, &id, &weight, NULL, &y, NULL);
    if ((size_t)id % sampling_team_members(team) != sampling_team_member(team)) continue;
    OK(sampling_reservoir_add, shard, 1, &id, &weight, NULL, &y, NULL);
    OK(sampling_moments_add, own, 1, 1, &y);
  }
  OK(sampling_reservoir_gather, shard, team, &merged);
  result totals[2] = {{0}};
  for (size_t i = 0; i < 2; ++i) {
    double y[20];
    sampling_design* design = NULL;
    OK(sampling_reservoir_read, i ? merged : whole, 20, NULL, NULL, NULL, y);
    OK(sampling_reservoir_design, i ? merged : whole, &design);
    OK(sampling_design_estimate, design, "total", 20, y, NULL, NULL, NULL, &totals[i].summary);
    sampling_design_free(design);
  }
  check_same(totals[0], totals[1]);

  sampling_summary* summary = NULL;
  OK(sampling_moments_gather, own, team, &all);
  OK(sampling_moments_summarize, all, &summary);
  CLOSE(cell(summary, 0, "variance"), 999.0 * 1000 / 12, 1e-15);
  sampling_summary_free(summary);
  sampling_moments_free(own), sampling_moments_free(all);
  sampling_reservoir_free(whole), sampling_reservoir_free(shard), sampling_reservoir_free(merged);
}

int run_teamwork(const sampling_team* members) {
  team = members;
  setenv("CMOCKA_TEST_ABORT", "1", 1);
  const struct CMUnitTest tests[] = {CASE(chains_have_the_bits_of_one_process),
                                     CASE(members_with_no_options_take_on_a_stored_run_and_notice_if_their_runs_differ),
                                     CASE(a_team_takes_over_the_chains_of_separate_samplers),
                                     CASE(estimates_have_the_bits_of_one_process_for_a_share_of_the_work),
                                     CASE(a_callback_that_fails_on_one_member_is_reported_on_all),
                                     CASE(a_stop_reaches_members_in_the_middle_of_their_work),
                                     CASE(bad_or_differing_arguments_on_one_member_fail_on_all),
                                     CASE(shards_gather_into_the_sample_and_moments_of_the_whole_stream)};
  const int failed = cmocka_run_group_tests(tests, NULL, NULL);
  options(""); /* lets go of the team */
  return failed;
}

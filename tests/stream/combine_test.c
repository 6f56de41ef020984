#include "support/files.h"

static double wall = INFINITY;

static int gradient(size_t dim, const double* x, double* slope, double* value, void* user) {
  (void)dim, (void)user;
  *value = fabs(x[0]) < wall ? -x[0] * x[0] / 2 : NAN;
  *slope = -x[0];
  return 0;
}

static sampling_mcmc* sampler(const char* method, const char* settings) {
  sampling_target* target = NULL;
  sampling_mcmc* mcmc = NULL;
  OK(sampling_target_new, 1, NULL, &target);
  sampling_target_set_gradient(target, gradient);
  OK(sampling_mcmc_new, target, method, 1, options(settings), &mcmc);
  sampling_target_free(target);
  return mcmc;
}

static sampling_draws* chains(const char* method, const char* settings, size_t count) {
  sampling_mcmc* mcmc = sampler(method, settings);
  sampling_draws* draws = NULL;
  OK(sampling_mcmc_run, mcmc, count);
  OK(sampling_mcmc_take, mcmc, &draws);
  sampling_mcmc_free(mcmc);
  return draws;
}

static sampling_status combine(sampling_draws* a, sampling_draws* b, sampling_draws** out, sampling_error** err) {
  const sampling_status status = sampling_draws_combine(2, (const sampling_draws*[]){a, b}, out, err);
  sampling_draws_free(a), sampling_draws_free(b);
  return status;
}

TEST(separate_chains_combine_into_the_draws_of_one_sampler) {
  sampling_draws *whole = chains("nuts", "", 20), *combined = NULL;
  OK(combine, chains("nuts", "chains=1", 20), chains("nuts", "chains=3 first_chain=1", 20), &combined);
  check_same_stored_draws(whole, combined);
  sampling_draws_free(whole), sampling_draws_free(combined);
}

TEST(a_chain_that_comes_twice_is_reported) {
  sampling_draws* combined = NULL;
  sampling_summary* summary = NULL;
  OK(combine, chains("slice", "chains=2", 20), chains("slice", "chains=1 first_chain=1", 20), &combined);
  OK(sampling_draws_summarize, combined, NULL, &summary);
  WARNS_ABOUT(summary, "identical_chains", "chain 1, chain 2");
  sampling_summary_free(summary);
  sampling_draws_free(combined);
}

TEST(draws_that_do_not_match_are_refused) {
  sampling_draws *out = NULL, *named = NULL;
  FAILS(SAMPLING_INVALID_ARGUMENT, "parts[1] has 3 draws", combine, chains("nuts", "", 2), chains("nuts", "", 3), &out);
  FAILS(SAMPLING_INVALID_ARGUMENT, "other statistics", combine, chains("nuts", "", 2), chains("slice", "", 2), &out);
  FAILS(SAMPLING_INVALID_ARGUMENT, "parts[1] is NULL", combine, chains("nuts", "", 2), NULL, &out);
  OK(sampling_draws_from_named_array, 1, 1, 1, (double[]){1}, (const char*[]){"mu"}, &named);
  FAILS(SAMPLING_INVALID_ARGUMENT, "\"mu\"", combine, chains("nuts", "", 1), named, &out);
}

TEST(successive_takes_concatenate_into_the_draws_of_one_run) {
  static const uint64_t ends[] = {30, 107, 107, 108, 120};
  wall = 2.5; /* so that the takes have warnings */
  sampling_mcmc* mcmc = sampler("nuts", "warmup=100");
  sampling_draws *whole = chains("nuts", "warmup=100", 20), *joined = NULL, *takes[COUNT(ends)];
  for (size_t i = 0; i < COUNT(ends); ++i) {
    OK(sampling_mcmc_run_to, mcmc, ends[i]);
    OK(sampling_mcmc_take, mcmc, &takes[i]);
  }
  OK(sampling_draws_concatenate, COUNT(takes), (const sampling_draws* const*)takes, &joined);
  check_same_stored_draws(whole, joined);
  for (size_t i = 0; i < COUNT(ends); ++i) sampling_draws_free(takes[i]);
  sampling_draws_free(whole), sampling_draws_free(joined), sampling_mcmc_free(mcmc);
  wall = INFINITY;
}

static sampling_status concatenate(sampling_draws* a, sampling_draws* b, sampling_draws** out, sampling_error** err) {
  const sampling_status status = sampling_draws_concatenate(2, (const sampling_draws*[]){a, b}, out, err);
  sampling_draws_free(a), sampling_draws_free(b);
  return status;
}

TEST(parts_that_do_not_continue_each_other_are_refused_or_reported) {
  const sampling_status invalid = SAMPLING_INVALID_ARGUMENT;
  sampling_draws* out = NULL;
  sampling_summary* summary = NULL;
  FAILS(invalid, "parts[1] has 2 chains", concatenate, chains("nuts", "", 2), chains("nuts", "chains=2", 2), &out);
  FAILS(invalid, "first_chain", concatenate, chains("nuts", "", 2), chains("nuts", "first_chain=4", 2), &out);
  FAILS(invalid, "other statistics", concatenate, chains("nuts", "", 2), chains("slice", "", 2), &out);
  OK(concatenate, chains("slice", "", 100), chains("slice", "", 150), &out);
  OK(sampling_draws_summarize, out, NULL, &summary);
  WARNS_ABOUT(summary, "identical_parts", "part 0, part 1");
  sampling_summary_free(summary), sampling_draws_free(out);
}

TEST(batches_of_a_rare_event_are_not_taken_for_copies) {
  sampling_rng* rng = new_rng(1);
  sampling_draws *batches[50], *joined = NULL;
  sampling_summary* summary = NULL;
  for (size_t i = 0; i < COUNT(batches); ++i) {
    double hits[1000];
    OK(sampling_rng_draw, rng, "binomial", 2, (const double[]){1, 0.01}, COUNT(hits), hits);
    OK(sampling_draws_from_array, 1, COUNT(hits), 1, hits, &batches[i]);
  }
  OK(sampling_draws_concatenate, COUNT(batches), (const sampling_draws* const*)batches, &joined);
  OK(sampling_draws_summarize, joined, NULL, &summary);
  LACKS_WARNING(summary, "identical_parts");
  for (size_t i = 0; i < COUNT(batches); ++i) sampling_draws_free(batches[i]);
  sampling_summary_free(summary), sampling_draws_free(joined), sampling_rng_free(rng);
}

RUN_TESTS(CASE(separate_chains_combine_into_the_draws_of_one_sampler), CASE(a_chain_that_comes_twice_is_reported),
          CASE(draws_that_do_not_match_are_refused), CASE(successive_takes_concatenate_into_the_draws_of_one_run),
          CASE(parts_that_do_not_continue_each_other_are_refused_or_reported),
          CASE(batches_of_a_rare_event_are_not_taken_for_copies))

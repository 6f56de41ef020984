/* Calls can be stopped after a few points, however long each of those takes. */
#include "support/laws.h"

static size_t evaluated;

static int counted_values(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)user;
  evaluated += n;
  for (size_t at = 0; at < n * outputs; ++at) values[at] = points[at / outputs * dim];
  return 0;
}

static int counted_batch(size_t n, size_t dim, const double* points, double* values, void* user) {
  (void)dim, (void)user;
  evaluated += n;
  for (size_t i = 0; i < n; ++i) values[i] = -points[i] * points[i] / 2;
  return 0;
}

static sampling_target* counted_target(void) {
  sampling_target* target = NULL;
  OK(sampling_target_new, 1, NULL, &target);
  sampling_target_set_log_density_batch(target, counted_batch);
  return target;
}

static sampling_options* stopping_soon(const char* settings) {
  evaluated = 0;
  return stopping_at(3, options(settings));
}

static int carry_on(uint64_t done, uint64_t total, void* user) {
  (void)done, (void)total, (void)user;
  return 0;
}

static sampling_options* watched(const char* settings, int with_callback) {
  sampling_options* bag = options(settings);
  if (with_callback) sampling_options_set_progress(bag, carry_on, NULL);
  return bag;
}

static const char* const kKinds[] = {"count=4096", "count=4096 points=antithetic", "count=4096 points=sobol"};

TEST(an_expectation_can_stop_within_its_first_block) {
  sampling_distribution* d = law("normal", "0 1");
  sampling_summary* summary = NULL;
  for (size_t k = 0; k < COUNT(kKinds); ++k) {
    FAILS(SAMPLING_ABORTED, "progress", sampling_expectation, d, 1, counted_values, NULL, 1, stopping_soon(kKinds[k]),
          &summary);
    BETWEEN((double)evaluated, 0, 7);
  }
  sampling_distribution_free(d);
}

TEST(an_expectation_can_stop_while_it_sets_up_many_coordinates_or_outputs) {
  sampling_summary* summary = NULL;
  for (int wide = 0; wide < 2; ++wide) {
    sampling_distribution* d = laws("normal", "0 1", wide ? 1 : 500);
    FAILS(SAMPLING_ABORTED, "progress", sampling_expectation, d, wide ? 100000 : 1, counted_values, NULL, 1,
          stopping_soon(wide ? "" : "points=sobol"), &summary);
    assert_int_equal(evaluated, 0);
    sampling_distribution_free(d);
  }
}

TEST(importance_sampling_and_a_search_for_an_envelope_can_stop_within_their_first_blocks) {
  sampling_distribution* proposal = law("normal", "0 2");
  sampling_target* target = counted_target();
  sampling_draws* draws = NULL;
  FAILS(SAMPLING_ABORTED, "progress", sampling_importance_sample, target, proposal, 5000, 1, stopping_soon(""), &draws);
  BETWEEN((double)evaluated, 1, 7);
  FAILS(SAMPLING_ABORTED, "progress", sampling_rejection_search, target, proposal, 5000, 1, stopping_soon(""), &draws,
        NULL);
  BETWEEN((double)evaluated, 1, 7);
  FAILS(SAMPLING_ABORTED, "progress", sampling_rejection_adaptive, target, 5000, 1, stopping_soon(""), &draws, NULL);
  BETWEEN((double)evaluated, 1, 7);
  sampling_target_free(target), sampling_distribution_free(proposal);
}

TEST(cutting_blocks_for_a_progress_callback_changes_no_result) {
  sampling_distribution* d = law("student_t", "5");
  sampling_target* target = counted_target();
  for (size_t k = 0; k < COUNT(kKinds); ++k) {
    sampling_summary* summaries[2];
    for (int cut = 0; cut < 2; ++cut)
      OK(sampling_expectation, d, 1, counted_values, NULL, 1, watched(kKinds[k], cut), &summaries[cut]);
    NEAR(cell(summaries[0], 0, "estimate"), cell(summaries[1], 0, "estimate"), 0);
    NEAR(cell(summaries[0], 0, "ci_high"), cell(summaries[1], 0, "ci_high"), 0);
    sampling_summary_free(summaries[0]), sampling_summary_free(summaries[1]);
  }
  sampling_draws* draws[2][2];
  for (int cut = 0; cut < 2; ++cut) {
    OK(sampling_importance_sample, target, d, 3000, 1, watched("", cut), &draws[0][cut]);
    OK(sampling_rejection_search, target, d, 3000, 1, watched("", cut), &draws[1][cut], NULL);
  }
  for (size_t k = 0; k < 2; ++k) {
    check_same_draws(draws[k][0], draws[k][1]);
    sampling_draws_free(draws[k][0]), sampling_draws_free(draws[k][1]);
  }
  sampling_target_free(target), sampling_distribution_free(d);
}

RUN_TESTS(CASE(an_expectation_can_stop_within_its_first_block),
          CASE(an_expectation_can_stop_while_it_sets_up_many_coordinates_or_outputs),
          CASE(importance_sampling_and_a_search_for_an_envelope_can_stop_within_their_first_blocks),
          CASE(cutting_blocks_for_a_progress_callback_changes_no_result))

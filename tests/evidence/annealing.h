/* What the tests of annealing share. */
#ifndef TESTS_EVIDENCE_ANNEALING_H
#define TESTS_EVIDENCE_ANNEALING_H

#include "support/kernels.h"
#include "support/laws.h"

/* It frees the target and the distribution. */
static inline sampling_draws* annealed(sampling_target* target, sampling_distribution* initial, size_t count,
                                       const sampling_options* settings) {
  sampling_draws* draws = NULL;
  OK(sampling_annealed_sample, target, initial, count, 1, settings, &draws);
  sampling_target_free(target), sampling_distribution_free(initial);
  return draws;
}

static inline sampling_target* trio(const char* setup) { return kernel_target(kernel_named(setup), NULL, 0); }

/* Far wider than the target and beside it, with a third of its mass outside the bound. */
static inline sampling_distribution* wide(void) { return laws("student_t", "5 3 6", 3); }

static inline void check_normalizer(const sampling_draws* draws, double expected, double precision) {
  sampling_summary* summary = NULL;
  OK(sampling_weights_summarize, sampling_draws_count(draws), sampling_draws_statistic(draws, "log_weight"), NULL,
     &summary);
  BETWEEN(cell(summary, 0, "se"), 0, precision);
  NEAR(cell(summary, 0, "log_normalizer"), expected, 4 * cell(summary, 0, "se"));
  sampling_summary_free(summary);
}

#endif

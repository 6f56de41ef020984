/* The strata that a reservoir's warnings concern, and its idle options. */
#include "support/survey.h"

enum { kN = 9 };
static const int64_t kStrata[kN] = {30, 30, 30, -1, -1, -1, 4, 4, 4};
static const int64_t kIds[kN] = {1, 2, 3, 4, 5, 6, 7, 8, 9};
static const double kOnes[kN] = {1, 1, 1, 1, 1, 1, 1, 1, 1};

static sampling_summary* total_of(const char* settings, const int64_t* ids, const double* weights,
                                  const int64_t* strata) {
  sampling_reservoir* reservoir = NULL;
  sampling_design* design = NULL;
  OK(sampling_reservoir_new, "weighted", kN, 1, options(settings), &reservoir);
  OK(sampling_reservoir_add, reservoir, kN, ids, weights, strata, NULL, NULL);
  OK(sampling_reservoir_design, reservoir, &design);
  sampling_summary* summary = estimate(design, "total", kOnes, NULL, "");
  sampling_design_free(design), sampling_reservoir_free(reservoir);
  return summary;
}

TEST(strata_with_repeats_or_weightless_items_are_named_by_label) {
  sampling_summary* summary =
      total_of("", (int64_t[]){1, 1, 3, 4, 5, 6, 7, 8, 8}, (double[]){1, 1, 0, 1, 0, 1, 1, 1, 1}, kStrata);
  WARNS_ABOUT(summary, "repeated_ids", "stratum 4, stratum 30");
  WARNS_ABOUT(summary, "undercoverage", "stratum -1, stratum 30");
  sampling_summary_free(summary);
  summary = total_of("", kIds, kOnes, kStrata);
  LACKS_WARNING(summary, "repeated_ids");
  LACKS_WARNING(summary, "undercoverage");
  sampling_summary_free(summary);
}

TEST(sizes_for_strata_that_never_came_are_idle) {
  for (int stratified = 0; stratified < 2; ++stratified) {
    sampling_summary* summary = total_of("stratum_labels=4,5 stratum_n=2,2", kIds, kOnes, stratified ? kStrata : NULL);
    IDLE_OPTIONS(summary, stratified ? "" : "stratum_labels stratum_n");
    sampling_summary_free(summary);
  }
}

RUN_TESTS(CASE(strata_with_repeats_or_weightless_items_are_named_by_label),
          CASE(sizes_for_strata_that_never_came_are_idle))

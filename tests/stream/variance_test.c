/* The variance of a weighted reservoir's total, against its exact value. */
#include "support/survey.h"

enum { kEach = 60, kItems = 2 * kEach, kKept = 40 };
static const double kWeights[] = {1, 5}, kValues[] = {2, 7};

/* The chance that fewer than kKept of the other items, beside one of this kind, have an exponential time below t. */
static double chance_of_a_place(size_t kind, double t) {
  double counts[kKept] = {1};
  for (size_t i = 0; i < kItems; ++i) {
    const double p = i == kind ? 0 : -expm1(-kWeights[i % 2] * t);
    for (size_t k = kKept; k-- > 0;) counts[k] = counts[k] * (1 - p) + (k > 0 ? counts[k - 1] * p : 0);
  }
  double chance = 0;
  for (size_t k = 0; k < kKept; ++k) chance += counts[k];
  return chance;
}

/* An item's term has the variance y^2 E[1 / (exp(w T) - 1)], where T is the time that it must beat, and the terms are
 * uncorrelated (Cohen and Kaplan 2007). */
static double exact_variance(void) {
  const double step = 0.001;
  double variance = 0;
  for (size_t at = 0; at < 2000; ++at) {
    const size_t kind = at % 2, cell_of_time = at / 2;
    const double t = step * (double)cell_of_time;
    const double chance = chance_of_a_place(kind, t) - chance_of_a_place(kind, t + step);
    variance += kEach * pow(kValues[kind], 2) * chance / expm1(kWeights[kind] * (t + step / 2));
  }
  return variance;
}

TEST(unequal_weights_give_the_exact_variance_on_average) {
  enum { kRuns = 4000 };
  double weights[kItems], values[kItems], kept[kKept], mean = 0, squares = 0, actual = 0;
  for (size_t i = 0; i < kItems; ++i) weights[i] = kWeights[i % 2], values[i] = kValues[i % 2];
  for (uint64_t seed = 0; seed < kRuns; ++seed) {
    sampling_reservoir* r = NULL;
    sampling_design* design = NULL;
    OK(sampling_reservoir_new, "weighted", kKept, seed, options("dim=1"), &r);
    OK(sampling_reservoir_add, r, kItems, NULL, weights, NULL, values, NULL);
    OK(sampling_reservoir_read, r, kKept, NULL, NULL, NULL, kept);
    OK(sampling_reservoir_design, r, &design);
    sampling_summary* summary = estimate(design, "total", kept, NULL, "");
    mean += pow(cell(summary, 0, "se"), 2) / kRuns;
    squares += pow(cell(summary, 0, "se"), 4) / kRuns;
    actual += pow(cell(summary, 0, "estimate") - kEach * (kValues[0] + kValues[1]), 2) / kRuns;
    sampling_summary_free(summary), sampling_design_free(design), sampling_reservoir_free(r);
  }
  const double exact = exact_variance(), tolerance = 4 * sqrt((squares - mean * mean) / kRuns);
  BETWEEN(tolerance / exact, 0, 0.025);
  NEAR(mean, exact, tolerance);
  CLOSE(actual, exact, 4 * sqrt(2.5 / kRuns));
}

RUN_TESTS(CASE(unequal_weights_give_the_exact_variance_on_average))

/* Estimates over chains: their errors, the warnings that they carry along, and stopping them. */
#include "support/chains.h"

/* Four stationary autoregressions of variance 1 for each coordinate. */
static double* autoregressions(size_t count, size_t dim, double correlation) {
  double* values = doubles(4 * count * dim);
  sampling_rng* rng = new_rng(1);
  OK(sampling_rng_fill_normal, rng, 4 * count * dim, values);
  for (size_t i = 0; i < 4 * count * dim; ++i) {
    if (i / dim % count > 0)
      values[i] = correlation * values[i - dim] + sqrt(1 - correlation * correlation) * values[i];
  }
  sampling_rng_free(rng);
  return values;
}

/* It frees the values. */
static sampling_draws* chains_of(size_t count, size_t dim, double* values) {
  sampling_draws* draws = NULL;
  OK(sampling_draws_from_array, 4, count, dim, values, &draws);
  free(values);
  return draws;
}

/* The log weights are independent normals with this sd. */
static sampling_draws* weighted(const sampling_draws* draws, double sd) {
  const size_t n = 4 * sampling_draws_count(draws);
  double* logs = doubles(n);
  sampling_rng* rng = new_rng(2);
  for (size_t i = 0; i < n; ++i) logs[i] = sd * sampling_rng_normal(rng);
  sampling_draws* result = NULL;
  OK(sampling_draws_with_log_weights, draws, n, logs, &result);
  free(logs), sampling_rng_free(rng);
  return result;
}

static int scaled(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  for (size_t i = 0; i < n * outputs; ++i)
    values[i] = points[i / outputs * dim + i % outputs] * (user ? *(double*)user : 1);
  return 0;
}

static sampling_summary* means_of(const sampling_draws* draws, size_t outputs, double* unit) {
  sampling_summary* summary = NULL;
  OK(sampling_draws_expectation, draws, outputs, scaled, unit, NULL, &summary);
  return summary;
}

/* n times the variance of the mean is E w^2 / (E w)^2 + 2 r / (1 - r). Geyer's sum runs about 1% high at this length.
 */
TEST(the_variance_of_a_mean_over_chains_is_right_to_a_few_percent) {
  enum { kCount = 10001, kDim = 60 };
  for (int i = 0; i < 4; ++i) {
    const double r = i / 2 ? 0.5 : 0.2, sd = i % 2 ? 0.5 : 0;
    sampling_draws* plain = chains_of(kCount, kDim, autoregressions(kCount, kDim, r));
    sampling_draws* with_weights = weighted(plain, sd);
    sampling_summary* summary = means_of(sd > 0 ? with_weights : plain, kDim, NULL);
    double variance = 0;
    for (size_t row = 0; row < kDim; ++row) variance += pow(cell(summary, row, "se"), 2) / kDim;
    CLOSE(4 * kCount * variance, exp(sd * sd) + 2 * r / (1 - r), 0.025);
    NO_WARNINGS(summary);
    sampling_summary_free(summary), sampling_draws_free(plain), sampling_draws_free(with_weights);
  }
}

TEST(the_unit_of_the_values_does_not_matter) {
  static double units[] = {1e-170, 1e170};
  sampling_draws* draws[2] = {chains_of(1000, 1, autoregressions(1000, 1, 0.3))};
  draws[1] = weighted(draws[0], 0.3);
  for (size_t i = 0; i < 4; ++i) {
    sampling_summary* expected = means_of(draws[i / 2], 1, NULL);
    sampling_summary* summary = means_of(draws[i / 2], 1, &units[i % 2]);
    CLOSE(cell(summary, 0, "se"), cell(expected, 0, "se") * units[i % 2], 1e-12);
    CLOSE(cell(summary, 0, "ess"), cell(expected, 0, "ess"), 1e-12);
    NO_WARNINGS(summary);
    sampling_summary_free(summary), sampling_summary_free(expected);
  }
  sampling_draws_free(draws[0]), sampling_draws_free(draws[1]);
}

static const char* text_of(const sampling_summary* summary, const char* code) {
  for (size_t i = 0; i < sampling_summary_warnings(summary); ++i) {
    if (strcmp(sampling_summary_warning_code(summary, i), code) == 0) return sampling_summary_warning(summary, i);
  }
  return "";
}

/* An estimate looks closely only at the coordinates that a quick pass doubts. Here the faults run from none to gross,
 * and a warning's text counts its coordinates. */
TEST(an_estimate_doubts_the_same_coordinates_as_a_summary) {
  enum { kCount = 1000, kDim = 520 };
  static const char* const codes[] = {"high_rhat", "low_ess", "stuck_chains"};
  double* values = autoregressions(kCount, kDim, 0.3);
  for (size_t i = kDim; i < (size_t)kCount * kDim; ++i) {
    const size_t coordinate = i % kDim;
    const double size = (double)coordinate / kDim;
    if (coordinate % 4 == 0) values[i] += size / 2;
    if (coordinate % 4 == 1) values[i] *= 1 + size / 2;
    if (coordinate % 4 == 2 && values[i - kDim] < -1.7 && i / kDim % (1 + coordinate / 8) > 0)
      values[i] = values[i - kDim];
    if (coordinate == 515) values[i] = values[coordinate];
  }
  sampling_draws* draws = chains_of(kCount, kDim, values);
  sampling_summary* estimates[] = {means_of(draws, 1, NULL), means_of(draws, 1, NULL)};
  sampling_summary* summary = summary_of(draws, NULL);
  for (size_t i = 0; i < 2 * COUNT(codes); ++i) {
    HAS_WARNING(summary, codes[i / 2]);
    assert_string_equal(text_of(estimates[i % 2], codes[i / 2]), text_of(summary, codes[i / 2]));
  }
  sampling_summary_free(summary), sampling_summary_free(estimates[0]), sampling_summary_free(estimates[1]);
}

/* Long lags come through a transform that is done in parts, and are compared with their definition. */
TEST(far_autocorrelations_of_a_long_chain_are_right) {
  enum { kCount = 40000 };
  static double lags[kCount];
  sampling_draws* draws = chains_of(kCount, 1, autoregressions(kCount, 1, 0.999));
  OK(sampling_draws_autocorrelation, draws, 0, 0, kCount, lags);
  const double* x = sampling_draws_values(draws);
  double mean = 0, squares = 0;
  for (size_t t = 0; t < kCount; ++t) mean += x[t] / kCount;
  for (size_t t = 0; t < kCount; ++t) squares += pow(x[t] - mean, 2);
  for (size_t lag = 128; lag < kCount; lag += 997) {
    double sum = 0;
    for (size_t t = lag; t < kCount; ++t) sum += (x[t] - mean) * (x[t - lag] - mean);
    NEAR(lags[lag], sum / squares, 1e-12);
  }
  sampling_draws_free(draws);
}

TEST(work_on_one_long_coordinate_can_be_stopped_in_the_middle) {
  sampling_draws* draws = chains_of(50000, 1, autoregressions(50000, 1, 0.5));
  sampling_draws *with_weights = weighted(draws, 1), *resampled = NULL;
  sampling_summary* summary = NULL;
  sampling_rng *rng = new_rng(1), *untouched = new_rng(1);
  FAILS(SAMPLING_ABORTED, "at 0 of 1", sampling_draws_summarize, draws, stopping_at(3, options("")), &summary);
  FAILS(SAMPLING_ABORTED, "at 0 of 1", sampling_draws_summarize, with_weights, stopping_at(3, options("")), &summary);
  FAILS(SAMPLING_ABORTED, "at 0 of 1", sampling_weights_summarize, 200000, sampling_draws_values(draws),
        stopping_at(3, options("")), &summary);
  FAILS(SAMPLING_ABORTED, "at 0 of 1", sampling_draws_resample, with_weights, rng, 10, stopping_at(3, options("")),
        &resampled);
  assert_int_equal(sampling_rng_bits(rng), sampling_rng_bits(untouched));
  sampling_draws_free(draws), sampling_draws_free(with_weights), sampling_rng_free(rng), sampling_rng_free(untouched);
}

RUN_TESTS(CASE(the_variance_of_a_mean_over_chains_is_right_to_a_few_percent),
          CASE(the_unit_of_the_values_does_not_matter), CASE(an_estimate_doubts_the_same_coordinates_as_a_summary),
          CASE(far_autocorrelations_of_a_long_chain_are_right),
          CASE(work_on_one_long_coordinate_can_be_stopped_in_the_middle))

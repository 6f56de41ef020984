/* Diagnostics of chains whose answers are known. */
#include "support/chains.h"

/* Stationary autoregressions of unit variance. The first `stuck` chains stay at `level` + chain x `gap`. */
static sampling_draws* autoregressions(size_t chains, size_t count, double phi, size_t stuck, double level,
                                       double gap) {
  double* values = doubles(chains * count);
  sampling_rng* rng = new_rng(1);
  OK(sampling_rng_fill_normal, rng, chains * count, values);
  for (size_t chain = 0; chain < chains; ++chain) {
    double* x = values + chain * count;
    for (size_t t = 1; t < count; ++t) x[t] = phi * x[t - 1] + sqrt(1 - phi * phi) * x[t];
    for (size_t t = 0; t < count && chain < stuck; ++t) x[t] = level + (double)chain * gap;
  }
  sampling_draws* draws = NULL;
  OK(sampling_draws_from_array, chains, count, 1, values, &draws);
  sampling_rng_free(rng);
  free(values);
  return draws;
}

TEST(constant_chains_give_nan_and_a_warning) {
  static const double levels[] = {7.25, 0.1, 0, -1e300};
  static const char* const undefined[] = {"rhat", "ess_bulk", "ess_tail", "mcse_mean", "mcse_sd"};
  for (size_t i = 0; i < COUNT(levels); ++i) {
    sampling_summary* summary = summary_of(autoregressions(4, 333, 0, 4, levels[i], 0), NULL);
    NEAR(cell(summary, 0, "mean"), levels[i], 0);
    NEAR(cell(summary, 0, "sd"), 0, 0);
    for (size_t k = 0; k < COUNT(undefined); ++k) NEAR(cell(summary, 0, undefined[k]), NAN, 0);
    WARNS_ABOUT(summary, "constant_draws", "coordinate 0 x[0]");
    sampling_summary_free(summary);
  }
}

TEST(stuck_chains_are_named) {
  sampling_summary* summary = summary_of(autoregressions(4, 500, 0, 4, 1, 1), NULL);
  WARNS_ABOUT(summary, "stuck_chains", "coordinate 0 x[0], chain 0, chain 1, chain 2, chain 3");
  WARNS(summary, "Chains 0, 1, 2 and 3 are stuck");
  BETWEEN(cell(summary, 0, "rhat"), 100, INFINITY);
  sampling_summary_free(summary);
  summary = summary_of(autoregressions(4, 500, 0, 1, 0, 0), NULL);
  WARNS_ABOUT(summary, "stuck_chains", "coordinate 0 x[0], chain 0");
  sampling_summary_free(summary);
}

TEST(tiny_lengths_give_an_error_or_nan) {
  for (size_t chains = 1; chains <= 4; ++chains) {
    sampling_summary* summary = NULL;
    sampling_draws* none = autoregressions(chains, 0, 0, 0, 0, 0);
    FAILS(SAMPLING_INVALID_ARGUMENT, "no draws", sampling_draws_summarize, none, NULL, &summary);
    OK(sampling_draws_autocorrelation, none, 0, 0, 0, NULL);
    sampling_draws_free(none);
    for (size_t count = 1; count <= 13; ++count) {
      summary = summary_of(autoregressions(chains, count, 0, 0, 0, 0), options("extended=1"));
      assert_true(isfinite(cell(summary, 0, "mean")) && isfinite(cell(summary, 0, "q05")));
      assert_int_equal(!isnan(cell(summary, 0, "sd")), chains * count > 1);
      assert_int_equal(!isnan(cell(summary, 0, "rhat")), count >= 4);
      assert_int_equal(!isnan(cell(summary, 0, "ess_bulk")), count >= 12);
      WARNS(summary, "Take more draws");
      sampling_summary_free(summary);
    }
  }
}

/* The ESS of an autoregression is S (1 - phi) / (1 + phi). At 0.995 its sum reaches the lags that the FFT supplies. */
TEST(the_ess_of_an_autoregression_is_its_known_one) {
  static const double cases[][2] = {{0.5, 0.03}, {0.995, 0.25}, {-0.8, 0.15}}; /* phi, and 4 sds of the estimate */
  for (size_t i = 0; i < COUNT(cases); ++i) {
    const double phi = cases[i][0];
    sampling_summary* summary = summary_of(autoregressions(4, 250000, phi, 0, 0, 0), options("extended=1 cap_ess=0"));
    CLOSE(cell(summary, 0, "ess_mean"), 1e6 * (1 - phi) / (1 + phi), cases[i][1]);
    LACKS_WARNING(summary, "capped_ess");
    sampling_summary_free(summary);
  }
}

TEST(autocorrelations_equal_their_definition_at_every_lag) {
  enum { kCount = 301 };
  sampling_draws* draws = autoregressions(2, kCount, 0.9, 1, 5, 0);
  const double* x = sampling_draws_values(draws) + kCount;
  double mean = 0;
  double products[kCount] = {0};
  double actual[kCount + 1];
  for (size_t t = 0; t < kCount; ++t) mean += x[t] / kCount;
  OK(sampling_draws_autocorrelation, draws, 1, 0, kCount, actual);
  for (size_t lag = 0; lag < kCount; ++lag) {
    for (size_t t = 0; t + lag < kCount; ++t) products[lag] += (x[t] - mean) * (x[t + lag] - mean);
    NEAR(actual[lag], products[lag] / products[0], 1e-13);
  }
  OK(sampling_draws_autocorrelation, draws, 0, 0, 2, actual);
  NEAR(actual[1], NAN, 0);
  FAILS(SAMPLING_INVALID_ARGUMENT, "only 301 draws", sampling_draws_autocorrelation, draws, 0, 0, kCount + 1, actual);
  FAILS(SAMPLING_INVALID_ARGUMENT, "chain is 2", sampling_draws_autocorrelation, draws, 2, 0, 1, actual);
  FAILS(SAMPLING_INVALID_ARGUMENT, "coordinate is 1", sampling_draws_autocorrelation, draws, 0, 1, 1, actual);
  sampling_draws_free(draws);
}

TEST(the_extreme_quantiles_have_errors_too) {
  sampling_summary* summary = summary_of(autoregressions(4, 1000, 0, 0, 0, 0), options("extended=1 quantiles=0,1"));
  assert_true(cell(summary, 0, "mcse_q00") > 0 && cell(summary, 0, "mcse_q100") > 0);
  LACKS_WARNING(summary, "undefined_diagnostics");
  sampling_summary_free(summary);
}

RUN_TESTS(CASE(constant_chains_give_nan_and_a_warning), CASE(stuck_chains_are_named),
          CASE(tiny_lengths_give_an_error_or_nan), CASE(the_ess_of_an_autoregression_is_its_known_one),
          CASE(autocorrelations_equal_their_definition_at_every_lag), CASE(the_extreme_quantiles_have_errors_too))

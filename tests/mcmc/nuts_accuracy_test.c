/* The draws against exact distributions. */
#include "models/model.h"
#include "support/chains.h"

static double beyond_two_sds(const double* x, const void* setting) {
  (void)setting;
  return x[1] > 6;
}

TEST(a_million_draws_of_a_correlated_normal_show_no_bias) {
  static const char* const cases[] = {"", "metric=diagonal", "metric=dense adapt_from=draws"};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_draws* draws = sample(new_target(2, correlated_pair, NULL), i, options(cases[i]), 250000);
    check_moments(draws, 0, 0, 1, 0.003);
    check_moments(draws, 1, 0, 9, 0.003);
    check_covariance(draws, 0, 1, 2.1, 0.004);
    check_expectation(draws, beyond_two_sds, NULL, normal_cdf(-2), 0.0004);
    sampling_draws_free(draws);
  }
}

/* a is standard normal, b is N(a^2, 1), and c is exponential with a declared bound. */
static int curved(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim, (void)user;
  const double residual = x[1] - x[0] * x[0];
  *log_density = -(x[0] * x[0] + residual * residual) / 2 - x[2];
  gradient[0] = 2 * x[0] * residual - x[0];
  gradient[1] = -residual;
  gradient[2] = -1;
  return 0;
}

/* Steps so long that weights are uneven and some trees diverge, and metrics that suit the target badly. */
TEST(chains_that_start_from_exact_draws_keep_their_distribution) {
  enum { kChains = 10000, kRounds = 5, kAll = kChains * kRounds, kSteps = 4 };
  static const char* const cases[] = {
      "step_size=0.7 inverse_metric=1,2,0.5",
      "step_size=0.5 inverse_metric=1,0.5,0.2,0.5,2,-0.4,0.2,-0.4,1 max_depth=3",
      "step_size=0.4 metric_scales=1,1,2 metric_directions=0.6,0.8,0 metric_eigenvalues=4",
  };
  static double starts[kChains][3];
  static double levels[3][kAll];
  sampling_rng* rng = new_rng(1);
  for (size_t i = 0; i < COUNT(cases); ++i) {
    size_t moved = 0;
    for (size_t round = 0; round < kRounds; ++round) {
      for (size_t chain = 0; chain < kChains; ++chain) {
        starts[chain][0] = sampling_rng_normal(rng);
        starts[chain][1] = starts[chain][0] * starts[chain][0] + sampling_rng_normal(rng);
        starts[chain][2] = -log(sampling_rng_uniform(rng));
      }
      sampling_options* settings = options(cases[i]);
      sampling_options_set_int(settings, "chains", kChains);
      sampling_options_set_int(settings, "warmup", kSteps - 1);
      sampling_options_set_reals(settings, "start", (size_t)3 * kChains, starts[0]);
      sampling_target* target = new_target(3, curved, NULL);
      OK(sampling_target_set_bounds, target, 2, 0, INFINITY);
      sampling_draws* draws = sample(target, i * kRounds + round, settings, 1);
      for (size_t chain = 0; chain < kChains; ++chain) {
        const double* x = sampling_draws_values(draws) + 3 * chain;
        levels[0][round * kChains + chain] = normal_cdf(x[0]);
        levels[1][round * kChains + chain] = normal_cdf(x[1] - x[0] * x[0]);
        levels[2][round * kChains + chain] = exp(-x[2]);
        moved += x[0] != starts[chain][0];
      }
      sampling_draws_free(draws);
    }
    assert_true(moved > kAll * 9 / 10);
    for (size_t k = 0; k < 3; ++k) check_uniform(kAll, levels[k]);
  }
  sampling_rng_free(rng);
}

typedef struct {
  const model* m;
  int power;
} average;

static double mean_standardised_power(const double* x, const void* setting) {
  const average* a = setting;
  double sum = 0;
  for (size_t i = 0; i < a->m->dim; ++i) {
    const double z = (x[i] - a->m->means[i]) / a->m->sds[i];
    sum += a->power == 1 ? z : z * z;
  }
  return sum / (double)a->m->dim;
}

TEST(synthetic_targets_have_their_exact_moments_with_default_options) {
  for (size_t index = 0; index < SYNTHETIC_COUNT; ++index) {
    model* m = synthetic_make(index);
    if (m->means) {
      sampling_draws* draws = sample(model_target(m), index, NULL, m->dim < 100 ? 20000 : 1000);
      check_expectation(draws, mean_standardised_power, &(average){m, 1}, 0, 0.02);
      check_expectation(draws, mean_standardised_power, &(average){m, 2}, 1, 0.02);
      sampling_draws_free(draws);
    }
    model_free(m);
  }
}

TEST(intervals_from_the_mcse_cover_at_their_nominal_rate) {
  enum { kRuns = 400 };
  double means = 0;
  double sds = 0;
  for (uint64_t seed = 0; seed < kRuns; ++seed) {
    sampling_summary* summary = summary_of(sample(new_target(2, correlated_pair, NULL), seed, NULL, 1000), NULL);
    means += fabs(cell(summary, 1, "mean")) < 1.645 * cell(summary, 1, "mcse_mean");
    sds += fabs(cell(summary, 1, "sd") - 3) < 1.645 * cell(summary, 1, "mcse_sd");
    sampling_summary_free(summary);
  }
  NEAR(means / kRuns, 0.9, 4 * sqrt(0.9 * 0.1 / kRuns));
  NEAR(sds / kRuns, 0.9, 4 * sqrt(0.9 * 0.1 / kRuns));
}

RUN_TESTS(CASE(a_million_draws_of_a_correlated_normal_show_no_bias),
          CASE(chains_that_start_from_exact_draws_keep_their_distribution),
          CASE(synthetic_targets_have_their_exact_moments_with_default_options),
          CASE(intervals_from_the_mcse_cover_at_their_nominal_rate))

#include "support/chains.h"

/* Retrying in place of recording would give a variance of 1.11. */
TEST(a_rejected_trajectory_records_the_current_point_again) {
  sampling_draws* draws = sample_by(new_target(1, standard_normal, NULL), "hmc", 1,
                                    options("step_size=1.5 steps=3 inverse_metric=1"), 100000);
  check_moments(draws, 0, 0, 1, 0.006);
  BETWEEN(statistic_mean(draws, "acceptance"), 0.5, 0.9);
  NEAR(statistic_mean(draws, "evaluations"), 3, 0);
  NEAR(statistic_mean(draws, "step_size"), 1.5, 0);
  NEAR(statistic_mean(draws, "energy"), 1, 0.015);
  sampling_draws_free(draws);
}

TEST(jittered_steps_are_uniform_about_their_mean) {
  sampling_draws* draws =
      sample_by(new_target(1, standard_normal, NULL), "hmc", 1, options("steps=9 jitter=0.25 step_size=0.3"), 2500);
  double observed[5] = {0};
  for (size_t i = 0; i < 10000; ++i) {
    const double steps = sampling_draws_statistic(draws, "evaluations")[i];
    BETWEEN(steps, 7, 11);
    ++observed[(size_t)steps - 7];
  }
  check_frequencies(5, observed, (double[]){2000, 2000, 2000, 2000, 2000});
  sampling_draws_free(draws);
}

/* A standard normal turns after a time of pi, and NUTS stops between that and twice that. */
TEST(the_learned_number_of_steps_makes_a_quarter_to_a_half_orbit) {
  static const char* const cases[] = {"", "step_size=0.05"};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_mcmc* mcmc = new_sampler(new_target(50, standard_normal, NULL), "hmc", 1, options(cases[i]));
    sampling_draws* draws = run_and_take(mcmc, 1000);
    BETWEEN(scalar(mcmc, 0, "steps") * scalar(mcmc, 0, "step_size"), 1.5, 3.3);
    if (i == 0) NEAR(statistic_mean(draws, "acceptance"), 0.8, 0.07);
    sampling_summary* summary = summary_of(draws, NULL);
    for (size_t row = 0; row < 50; ++row) BETWEEN(cell(summary, row, "ess_tail"), 1000, INFINITY);
    sampling_summary_free(summary);
    sampling_mcmc_free(mcmc);
  }
}

static int slope(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim, (void)user;
  *log_density = 3 * x[0];
  gradient[0] = 3;
  return 0;
}

/* On a slope the leapfrog step is exact, so every proposal is accepted and shows. */
TEST(mala_proposes_the_langevin_step) {
  enum { kCount = 20000 };
  static double levels[kCount];
  sampling_draws* draws = sample_by(new_target(1, slope, NULL), "mala", 1,
                                    options("chains=1 warmup=0 step_size=0.5 inverse_metric=4"), kCount + 1);
  const double* x = sampling_draws_values(draws);
  for (size_t i = 0; i < kCount; ++i) levels[i] = normal_cdf((x[i + 1] - x[i] - 0.5 * 0.5 / 2 * 4 * 3) / (0.5 * 2));
  check_uniform(kCount, levels);
  sampling_draws_free(draws);
}

static int gamma_law(size_t dim, const double* x, double* gradient, double* log_density, void* shape) {
  (void)dim;
  *log_density = (*(double*)shape - 1) * log(x[0]) - x[0];
  gradient[0] = (*(double*)shape - 1) / x[0] - 1;
  return 0;
}

/* On the log scale the right tail falls as exp(-exp(u)). The whole drift gives the second a variance a third too low.
 */
TEST(mala_reaches_a_steep_tail_with_no_warning) {
  static double shapes[] = {0.7, 0.2};
  for (size_t i = 0; i < 6; ++i) {
    sampling_target* target = new_target(1, gamma_law, &shapes[i % 2]);
    OK(sampling_target_set_bounds, target, 0, 0, INFINITY);
    sampling_draws* draws = sample_by(target, "mala", i, NULL, 25000);
    check_moments(draws, 0, shapes[i % 2], shapes[i % 2], i % 2 ? 0.06 : 0.025);
    sampling_summary* summary = summary_of(draws, NULL);
    NO_WARNINGS(summary);
    sampling_summary_free(summary);
  }
}

/* With the drift cut from 6 sds to d, a proposal is N(d, 1) and its reverse N(d, 1) too, on a slope of 12 for each sd.
 * The acceptance of a move m is then min(1, exp(12 m - 2 d m)), which is 1 unless m is negative. */
TEST(the_drift_of_mala_is_limited_unless_that_is_turned_off) {
  static const char* const limits[] = {"1.5", "0.5", "0"};
  static const double drifts[] = {1.5, 0.5, 6};
  for (size_t i = 0; i < COUNT(limits); ++i) {
    sampling_options* settings = options("chains=1 warmup=0 start=0 step_size=2 inverse_metric=4");
    if (i > 0) sampling_options_set_text(settings, "max_drift", limits[i]);
    sampling_draws* draws = sample_by(new_target(1, slope, NULL), "mala", 1, settings, 20000);
    const double d = drifts[i], c = 12 - 2 * d;
    NEAR(statistic_mean(draws, "acceptance"), normal_cdf(d) + exp(c * d + c * c / 2) * normal_cdf(-d - c), 0.012);
    sampling_draws_free(draws);
  }
}

TEST(the_limit_does_not_slow_the_way_from_a_far_start) {
  const char* settings = "warmup=200 start=1000 step_size=1 inverse_metric=1";
  sampling_draws* draws = sample_by(new_target(1, standard_normal, NULL), "mala", 1, options(settings), 2000);
  check_moments(draws, 0, 0, 1, 0.04);
  sampling_draws_free(draws);
}

TEST(mala_is_tuned_to_its_own_best_acceptance) {
  sampling_draws* draws = sample_by(new_target(30, standard_normal, NULL), "mala", 1, NULL, 2000);
  NEAR(statistic_mean(draws, "acceptance"), 0.574, 0.06);
  NEAR(statistic_mean(draws, "evaluations"), 1, 0);
  sampling_draws_free(draws);
}

TEST(a_trajectory_that_blows_up_is_cut_short_and_reported) {
  sampling_draws* draws = sample_by(new_target(1, standard_normal, NULL), "hmc", 1,
                                    options("step_size=3 steps=1000 inverse_metric=1 warmup=0"), 100);
  NEAR(statistic_mean(draws, "divergent"), 1, 0);
  BETWEEN(statistic_mean(draws, "evaluations"), 1, 10);
  sampling_summary* summary = summary_of(draws, NULL);
  WARNS(summary, "were divergent");
  sampling_summary_free(summary);
}

RUN_TESTS(CASE(the_limit_does_not_slow_the_way_from_a_far_start), CASE(mala_reaches_a_steep_tail_with_no_warning),
          CASE(the_drift_of_mala_is_limited_unless_that_is_turned_off),
          CASE(a_rejected_trajectory_records_the_current_point_again),
          CASE(jittered_steps_are_uniform_about_their_mean),
          CASE(the_learned_number_of_steps_makes_a_quarter_to_a_half_orbit), CASE(mala_proposes_the_langevin_step),
          CASE(mala_is_tuned_to_its_own_best_acceptance), CASE(a_trajectory_that_blows_up_is_cut_short_and_reported))

#include "support/laws.h"
#include "support/properties.h"

static sampling_distribution* made(const char* family, size_t n, const double* parameters) {
  sampling_distribution* distribution = NULL;
  OK(sampling_distribution_new, family, n, parameters, &distribution);
  return distribution;
}

static sampling_distribution* any_continuous(sampling_rng* rng) {
  const double a = any_scale(rng, 0.3, 1e7), b = any_scale(rng, 1, 1e7), z = 6 * sampling_rng_normal(rng);
  switch (any_size(rng, 0, 6)) {
    case 0: return made("gamma", 2, (double[]){a, b});
    case 1: return made("beta", 2, (double[]){a, b});
    case 2: return made("student_t", 3, (double[]){a, z, b});
    case 3: return made("lognormal", 2, (double[]){z, any_scale(rng, 1e-3, 5)});
    case 4: return made("truncated_normal", 4, (double[]){0, 1, z, z + any_scale(rng, 1e-3, 1e3)});
    case 5: return made("cauchy", 2, (double[]){z, a});
    default: return made("exponential", 1, &a);
  }
}

static sampling_distribution* any_discrete(sampling_rng* rng) {
  const double a = floor(any_scale(rng, 1, 1e7)), b = floor(any_scale(rng, 1, 1e7)), p = any_scale(rng, 1e-9, 1);
  switch (any_size(rng, 0, 2)) {
    case 0: return made("binomial", 2, (double[]){floor(any_scale(rng, 1, 1e11)), any_size(rng, 0, 1) ? p : 1 - p});
    case 1: return made("poisson", 1, (double[]){any_scale(rng, 1e-3, 1e11)});
    default: return made("hypergeometric", 3, (double[]){a, b, floor((a + b) * sampling_rng_uniform(rng))});
  }
}

/* Simpson's rule over a narrow band of probability. */
PROPERTY(quantiles_invert_the_cdf_and_the_density_integrates_to_it, 2000) {
  sampling_distribution* d = any_continuous(rng);
  const double p = 0.01 + 0.97 * sampling_rng_uniform(rng), step = 1e-4;
  const double low = quantile_at(d, p), high = quantile_at(d, p + step);
  NEAR(cdf_at(d, low), p, 1e-9);
  NEAR(survival_at(d, low), 1 - p, 1e-9);
  const double heights =
      exp(log_density_at(d, low)) + 4 * exp(log_density_at(d, (low + high) / 2)) + exp(log_density_at(d, high));
  CLOSE(heights / 6 * (high - low), step, 1e-5);
  sampling_distribution_free(d);
}

PROPERTY(a_quantile_is_the_first_count_to_reach_p_and_its_mass_is_the_step_of_the_cdf, 2000) {
  sampling_distribution* d = any_discrete(rng);
  const double p = sampling_rng_uniform(rng), k = quantile_at(d, p);
  BETWEEN(p, cdf_at(d, k - 1), cdf_at(d, k));
  NEAR(cdf_at(d, k) - cdf_at(d, k - 1), exp(log_density_at(d, k)), 1e-10);
  NEAR(cdf_at(d, k) + survival_at(d, k), 1, 1e-14);
  sampling_distribution_free(d);
}

/* Each draw goes through its own CDF, with any step there spread evenly. */
static double uniforms[2000 * 40];
static size_t uniform_count;

PROPERTY(draws_do_not_depend_on_how_they_are_cut_into_calls, 2000) {
  const size_t discrete = any_size(rng, 0, 1);
  sampling_distribution* d = discrete ? any_discrete(rng) : any_continuous(rng);
  double whole[40], parts[40];
  const size_t cut = any_size(rng, 0, COUNT(whole));
  sampling_rng* twin = NULL;
  OK(sampling_rng_copy, rng, &twin);
  OK(sampling_distribution_draw, d, rng, COUNT(whole), whole);
  OK(sampling_distribution_draw, d, twin, cut, parts);
  OK(sampling_distribution_draw, d, twin, COUNT(whole) - cut, parts + cut);
  assert_memory_equal(whole, parts, sizeof whole);
  for (size_t i = 0; i < COUNT(whole); ++i) {
    const double step = discrete ? exp(log_density_at(d, whole[i])) : 0;
    uniforms[uniform_count++] = cdf_at(d, whole[i]) - step * sampling_rng_uniform(rng);
  }
  sampling_rng_free(twin), sampling_distribution_free(d);
}

TEST(those_draws_follow_their_distributions) {
  assert_int_equal(uniform_count, COUNT(uniforms));
  check_uniform(uniform_count, uniforms);
}

RUN_TESTS(FOR_ALL(quantiles_invert_the_cdf_and_the_density_integrates_to_it),
          FOR_ALL(a_quantile_is_the_first_count_to_reach_p_and_its_mass_is_the_step_of_the_cdf),
          FOR_ALL(draws_do_not_depend_on_how_they_are_cut_into_calls), CASE(those_draws_follow_their_distributions))

/* The warning that draws have no variance, or no mean. */
#include "support/laws.h"

/* Independent draws, as 4 chains with each coordinate a sample of its own. */
static sampling_draws* samples_of(const char* family, const char* parameters, size_t count, size_t samples,
                                  double unit) {
  const size_t n = 4 * count * samples;
  double* values = doubles(n);
  double numbers[32];
  sampling_rng* rng = new_rng(1);
  OK(sampling_rng_draw, rng, family, parse_numbers(parameters, numbers), numbers, n, values);
  for (size_t i = 0; i < n; ++i) values[i] *= unit;
  sampling_draws* draws = NULL;
  OK(sampling_draws_from_array, 4, count, samples, values, &draws);
  free(values), sampling_rng_free(rng);
  return draws;
}

/* It frees the summary. */
static double heavy_rows(sampling_summary* summary) {
  size_t rows = 0;
  for (size_t i = 0; i < sampling_summary_warnings(summary); ++i) {
    if (strcmp(sampling_summary_warning_code(summary, i), "heavy_tails") == 0)
      rows += sampling_summary_warning_subjects(summary, i);
  }
  sampling_summary_free(summary);
  return (double)rows;
}

static int identity(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)outputs, (void)user;
  memcpy(values, points, n * dim * sizeof *values);
  return 0;
}

/* The k of Student's t is 1 over its degrees of freedom. */
TEST(tails_with_no_variance_are_warned_of_and_merely_long_ones_are_not) {
  static const struct {
    const char *family, *parameters;
    double unit, least, most;
  } cases[] = {{"cauchy", "0 1", 1, 50, 50},    {"cauchy", "0 1", 1e-200, 50, 50}, {"cauchy", "0 1", 1e200, 50, 50},
               {"student_t", "1.5", 1, 45, 50}, {"student_t", "3", 1, 0, 2},       {"student_t", "5", 1, 0, 0},
               {"lognormal", "0 1", 1, 0, 2},   {"gamma", "0.1 1", -1, 0, 1},      {"normal", "0 1", 1, 0, 0},
               {"beta", "0.01 2", 1, 0, 2},     {"gamma", "0.001 1", 1, 0, 2},     {"bernoulli", "0.005", 1, 0, 0},
               {"poisson", "0.05", 1, 0, 0}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_draws* draws = samples_of(cases[i].family, cases[i].parameters, 1000, 50, cases[i].unit);
    sampling_summary* estimates = NULL;
    OK(sampling_draws_expectation, draws, 50, identity, NULL, NULL, &estimates);
    BETWEEN(heavy_rows(estimates), cases[i].least, cases[i].most);
    BETWEEN(heavy_rows(summary_of(draws, NULL)), cases[i].least, cases[i].most);
  }
}

/* The draws are the quantiles of a Pareto distribution with one tail, in a scattered order. */
TEST(the_warning_gives_the_shape_of_either_tail) {
  enum { kCount = 40000 };
  static double values[kCount][2];
  for (size_t i = 0; i < kCount; ++i) {
    const double p = ((double)(i * 24721 % kCount) + 0.5) / kCount;
    values[i][0] = pow(p, -0.7);
    values[i][1] = -pow(p, -1.2);
  }
  sampling_draws* draws = NULL;
  OK(sampling_draws_from_array, 4, kCount / 4, 2, &values[0][0], &draws);
  sampling_summary* summary = summary_of(draws, NULL);
  WARNS_ABOUT(summary, "heavy_tails", "coordinate 0 x[0], coordinate 1 x[1]");
  const char* text = sampling_summary_text(summary);
  NEAR(strtod(strstr(text, "x[0] (k = ") + 10, NULL), 0.7, 0.03);
  NEAR(strtod(strstr(text, "x[1] (k = ") + 10, NULL), 1.2, 0.03);
  sampling_summary_free(summary);
}

TEST(outliers_from_a_wide_component_or_a_small_distant_mode_are_no_heavy_tail) {
  enum { kCount = 4000, kSamples = 40 };
  static double values[kCount * kSamples];
  sampling_rng* rng = new_rng(1);
  for (size_t i = 0; i < COUNT(values); ++i) {
    values[i] = sampling_rng_normal(rng);
    if (sampling_rng_uniform(rng) < 0.03) values[i] = i % 2 ? 10 * values[i] : 30 + values[i];
  }
  sampling_draws* draws = NULL;
  OK(sampling_draws_from_array, 4, kCount / 4, kSamples, values, &draws);
  BETWEEN(heavy_rows(summary_of(draws, NULL)), 0, 1);
  sampling_rng_free(rng);
}

TEST(so_it_is_for_the_draws_of_a_sampler) {
  static const char* const freedoms[] = {"1", "1.5", "6"};
  for (size_t i = 0; i < COUNT(freedoms); ++i) {
    sampling_distribution* student = law("student_t", freedoms[i]);
    double warned = 0;
    for (uint64_t seed = 0; seed < 10; ++seed)
      warned += heavy_rows(summary_of(sample_by(target_like(student), "slice", seed, NULL, 1000), NULL));
    BETWEEN(warned, i < 2 ? 8 : 0, i < 2 ? 10 : 0);
    sampling_distribution_free(student);
  }
}

RUN_TESTS(CASE(tails_with_no_variance_are_warned_of_and_merely_long_ones_are_not),
          CASE(the_warning_gives_the_shape_of_either_tail),
          CASE(outliers_from_a_wide_component_or_a_small_distant_mode_are_no_heavy_tail),
          CASE(so_it_is_for_the_draws_of_a_sampler))

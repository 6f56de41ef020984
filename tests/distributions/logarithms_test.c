/* Draws on the log scale, which do not underflow however small the shapes are. */
#include "support/laws.h"

enum { kPoints = 100000 };

static double values[3 * kPoints];
static double column[kPoints];

static void draw_points(const sampling_distribution* d, uint64_t seed) {
  sampling_rng* rng = new_rng(seed);
  OK(sampling_distribution_draw, d, rng, kPoints, values);
  for (size_t i = 0; i < kPoints * sampling_distribution_dim(d); ++i) assert_true(isfinite(values[i]));
  sampling_rng_free(rng);
}

/* The moments are differences of SciPy's digamma and trigamma, or closed forms where a shape is 1: then the logarithm
 * of a beta(a, 1) is an exponential of mean -1 / a. */
TEST(logarithms_have_their_moments_and_fit_their_cdfs) {
  static const struct {
    const char *family, *parameters;
    double mean, sd;
  } cases[] = {{"log_gamma", "0.001 1", -1000.5755719318103, 1000.0008212662607},
               {"log_gamma", "0.001 1e+300", -309.8000440335966, 1000.0008212662607},
               {"log_gamma", "0.7 2", -0.5268763731379894, 1.6834634408547788},
               {"log_gamma", "1 3", 0.5213966237665769, 1.282549830161864},
               {"log_gamma", "40 1e-300", -687.0992005241789, 0.15910720864024683},
               {"log_beta", "0.001 2", -1000.9990009990009, 1000.0004990013736},
               {"log_beta", "0.001 1e+07", -1016.6936675328686, 1000.0008212662107},
               {"log_beta", "0.9 0.7", -0.880974402720528, 1.0315561382458176},
               {"log_beta", "3 0.1", -0.03874210977184134, 0.12181365548129497},
               {"log_beta", "1 4", -2.083333333333333, 1.1931517552730295},
               {"log_beta", "4 1", -0.25, 0.24999999999999983},
               {"log_beta", "2 5", -1.4499999999999997, 0.7009913614937698},
               {"log_beta", "300 70", -0.21003616350590093, 0.025150283650606554},
               {"log_beta", "1e-200 1", -1e200, INFINITY},
               {"log_beta", "1e15 1", -1e-15, 1e-15}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    print_message("%s {%s}\n", cases[i].family, cases[i].parameters);
    sampling_distribution* d = law(cases[i].family, cases[i].parameters);
    double mean = 0;
    double variance = 0;
    OK(sampling_distribution_moments, d, 1, &mean, &variance);
    CLOSE(mean, cases[i].mean, 1e-11);
    CLOSE(sqrt(variance), cases[i].sd, 1e-11);
    draw_points(d, i);
    check_fit(d, kPoints, values);
    for (double p = 0.05; p < 1; p += 0.15) {
      const double low = quantile_at(d, p);
      const double high = quantile_at(d, p + 1e-5);
      NEAR(cdf_at(d, low), p, 1e-12);
      NEAR(survival_at(d, low), 1 - p, 1e-12);
      CLOSE(exp(log_density_at(d, (low + high) / 2)) * (high - low), 1e-5, 1e-5);
    }
    sampling_distribution_free(d);
  }
}

TEST(a_logarithm_has_the_cdf_of_its_family) {
  static const char* const cases[][3] = {{"gamma", "log_gamma", "0.3 0.1"}, {"beta", "log_beta", "0.3 2.5"}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* plain = law(cases[i][0], cases[i][2]);
    sampling_distribution* logarithm = law(cases[i][1], cases[i][2]);
    for (double y = -600; y < -0.01; y /= 2) {
      CLOSE(cdf_at(logarithm, y), cdf_at(plain, exp(y)), 1e-12);
      CLOSE(survival_at(logarithm, y), survival_at(plain, exp(y)), 1e-12);
      NEAR(log_density_at(logarithm, y), log_density_at(plain, exp(y)) + y, 1e-11);
    }
    sampling_distribution_free(plain);
    sampling_distribution_free(logarithm);
  }
}

TEST(the_shares_of_a_dirichlet_keep_their_logarithms_and_a_density) {
  static const char* const cases[][2] = {
      {"0.001 0.001 0.001", "0.001 0.002"}, {"1 1 1", "1 2"}, {"2 3 40", "2 43"}, {"1e15 0.5 0.5", "1e15 1"}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* d = law("log_dirichlet", cases[i][0]);
    sampling_distribution* margin = law("log_beta", cases[i][1]);
    draw_points(d, i);
    OK(sampling_distribution_log_density, d, 1000, values, column);
    for (size_t k = 0; k < 1000; ++k) assert_true(isfinite(column[k]));
    for (size_t k = 0; k < kPoints; ++k) {
      NEAR(exp(values[3 * k]) + exp(values[3 * k + 1]) + exp(values[3 * k + 2]), 1, 1e-15);
      column[k] = values[3 * k];
    }
    check_fit(margin, kPoints, column);
    double means[3];
    OK(sampling_distribution_moments, d, 3, means, NULL);
    if (i == 0) NEAR(means[0], -666.6699, 1e-4);
    sampling_distribution_free(d);
    sampling_distribution_free(margin);
  }
  /* The Dirichlet's density is 60 x0 x1^2, and the first two coordinates bring a factor x0 x1. */
  sampling_distribution* d = law("log_dirichlet", "2 3 1");
  OK(sampling_distribution_log_density, d, 3, (double[]){log(0.2), log(0.5), log(0.3), -5000, 0, -900, -1, -1, -1},
     column);
  NEAR(column[0], log(60 * 0.04 * 0.125), 1e-13);
  NEAR(column[1], log(60) - 10000, 1e-10);
  NEAR(column[2], -INFINITY, 0);
  sampling_distribution_free(d);
}

static int last_coordinate(size_t n, size_t dim, const double* points, size_t outputs, double* out, void* user) {
  (void)outputs, (void)user;
  for (size_t i = 0; i < n; ++i) out[i] = points[i * dim + dim - 1];
  return 0;
}

TEST(sobol_points_reach_the_logarithms_too) {
  sampling_distribution* d = law("log_dirichlet", "0.001 0.001 0.001");
  sampling_summary* summary = NULL;
  OK(sampling_expectation, d, 1, last_coordinate, NULL, 1, options("points=sobol count=2048"), &summary);
  NEAR(cell(summary, 0, "estimate"), -666.6699, 4 * 942.81 / sqrt(2048)); /* four errors of independent points */
  sampling_summary_free(summary);
  sampling_distribution_free(d);
}

RUN_TESTS(CASE(logarithms_have_their_moments_and_fit_their_cdfs), CASE(a_logarithm_has_the_cdf_of_its_family),
          CASE(the_shares_of_a_dirichlet_keep_their_logarithms_and_a_density),
          CASE(sobol_points_reach_the_logarithms_too))

/* Distributions from a density, a CDF, a quantile function or a table. */
#include "distributions/inverted.h"

/* Levels in order, dense in the middle and geometric in both tails. */
enum { kLevels = 20001 };

static double level(int k) {
  return normal_cdf((k - kLevels / 2.0) * (14.0 / kLevels) * (0.3 + 0.7 * fabs(k * (2.0 / kLevels) - 1)));
}

TEST(the_u_error_is_within_its_bound_for_every_shape_of_density) {
  static const struct {
    const char *family, *parameters;
    double low, high;
    const char* settings;
    double bound;
  } cases[] = {
      {"normal", "0 1", -INFINITY, INFINITY, "", 1e-10},
      {"normal", "0 1", -INFINITY, INFINITY, "u_error=1e-13", 1e-13},
      {"normal", "0 1", -INFINITY, INFINITY, "u_error=1e-4", 1e-4},
      {"normal", "-3000 0.5", -INFINITY, INFINITY, "", 1e-10},
      {"normal", "0 1e-30", -INFINITY, INFINITY, "", 1e-10},
      {"normal", "0 1e30", -INFINITY, INFINITY, "", 1e-10},
      {"normal", "1e9 1", -INFINITY, INFINITY, "u_error=1e-5", 1e-5},
      {"cauchy", "2 3", -INFINITY, INFINITY, "", 1e-10},
      {"student_t", "0.3", -INFINITY, INFINITY, "", 1e-10},
      {"lognormal", "0 4", 0, INFINITY, "", 1e-10},
      {"exponential", "1", 0, INFINITY, "", 1e-10},
      {"exponential", "1", -INFINITY, INFINITY, "", 1e-10},
      {"gamma", "0.5 1", 0, INFINITY, "", 1e-10},
      {"gamma", "0.1 1", 0, INFINITY, "", 1e-10},
      {"gamma", "500 1", 0, INFINITY, "", 1e-10},
      {"beta", "2 5", 0, 1, "", 1e-10},
      {"beta", "0.5 0.5", 0, 1, "u_error=1e-6", 1e-6},
      {"beta", "3 1", 0, 1, "", 1e-10},
      {"uniform", "2 3", 2, 3, "", 1e-10},
      {"uniform", "2 3", -INFINITY, INFINITY, "", 1e-10},
      {"uniform", "100 100.01", -INFINITY, INFINITY, "center=100.005", 1e-10},
      {"truncated_normal", "0 1 15.964516725 17.201691663", 15.964516725, 17.201691663, "", 1e-10},
      {"truncated_normal", "0 1 -6.297 0.662", -6.297, 0.662, "", 1e-10},
      {"truncated_normal", "0 1 45 inf", 45, INFINITY, "", 1e-10},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* exact = law(cases[i].family, cases[i].parameters);
    sampling_target* target = target_like(exact);
    OK(sampling_target_set_bounds, target, 0, cases[i].low, cases[i].high);
    print_message("%s {%s}\n", cases[i].family, cases[i].parameters);
    sampling_distribution* d = inverted(target, cases[i].settings);
    double previous = -INFINITY;
    for (int k = 0; k < kLevels; ++k) {
      const double x = quantile_at(d, level(k));
      NEAR(cdf_at(exact, x), level(k), cases[i].bound);
      BETWEEN(x, fmax(previous, cases[i].low), cases[i].high);
      if (k % 100 == 0) NEAR(cdf_at(d, x), level(k), cases[i].bound);
      previous = x;
    }
    NEAR(property(d, "log_normalizer"), 7, cases[i].bound);
    BETWEEN(property(d, "u_error"), 0, cases[i].bound);
    sampling_distribution_free(d);
    sampling_distribution_free(exact);
  }
}

static const double kModes[][3] = {
    {-40, 1, 0.3}, {0, 0.01, 0.1}, {3, 1, 0.2}, {5000.5, 0.02, 0.4}}; /* mean, sd and share */

static double mixture(double x) {
  double sum = 0;
  for (size_t k = 0; k < COUNT(kModes); ++k)
    sum += kModes[k][2] / kModes[k][1] * exp(-pow((x - kModes[k][0]) / kModes[k][1], 2) / 2);
  return log(sum);
}

static double mixture_cdf(double x) {
  double sum = 0;
  for (size_t k = 0; k < COUNT(kModes); ++k) sum += kModes[k][2] * normal_cdf((x - kModes[k][0]) / kModes[k][1]);
  return sum;
}

static double ripples(double x) { return log(1 - cos(x)); }
static double ripples_cdf(double x) { return (x - sin(x)) / (40 * acos(-1)); }
static double steps(double x) { return x > 1 && x < 2.3 ? -INFINITY : x < 1 ? 0 : log(3); }
static double steps_cdf(double x) { return (fmin(x, 1) + 3 * fmax(x - 2.3, 0)) / 4; }
static double kink(double x) { return -fabs(x - 0.3); }
static double kink_cdf(double x) { return x < 0.3 ? exp(x - 0.3) / 2 : 1 - exp(0.3 - x) / 2; }

TEST(several_modes_zeros_gaps_and_kinks_are_inverted_as_accurately) {
  const struct {
    curve_fn log_density, cdf;
    double low, high;
    const char* settings;
  } cases[] = {{mixture, mixture_cdf, -INFINITY, INFINITY, "center=5000"},
               {ripples, ripples_cdf, 0, 40 * acos(-1), ""},
               {steps, steps_cdf, 0, 3.3, ""},
               {kink, kink_cdf, -INFINITY, INFINITY, ""}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* d =
        inverted(curve_target(&cases[i].log_density, cases[i].low, cases[i].high), cases[i].settings);
    for (int k = 0; k < kLevels; ++k) NEAR(cases[i].cdf(quantile_at(d, level(k))), level(k), 1e-10);
    sampling_distribution_free(d);
  }
}

static int gamma_density(size_t dim, const double* x, double* value, void* user) {
  (void)dim;
  *value = x[0] > 0 ? *(const double*)user * x[0] * x[0] * exp(-x[0]) : 0;
  return 0;
}

TEST(a_plain_density_gives_draws_a_density_and_moments) {
  static double values[200000];
  double factor = 1e-200;
  sampling_target* target = new_target(1, NULL, &factor);
  sampling_target_set_density(target, gamma_density);
  sampling_distribution* d = NULL;
  OK(sampling_distribution_from_target, target, NULL, &d);
  sampling_distribution* exact = law("gamma", "3 1");
  sampling_rng* rng = new_rng(1);
  OK(sampling_distribution_draw, d, rng, COUNT(values), values);
  check_fit(exact, COUNT(values), values);
  for (size_t i = 0; i < 100; ++i) NEAR(log_density_at(d, values[i]), log_density_at(exact, values[i]), 1e-5);
  OK(sampling_distribution_moments, d, 1, &values[0], &values[1]);
  NEAR(values[0], 3, 1e-8);
  NEAR(values[1], 3, 1e-7);
  sampling_distribution_free(d);
  sampling_distribution_free(exact);
  factor = -1;
  FAILS(SAMPLING_BAD_DENSITY, "Is it a log density?", sampling_distribution_from_target, target, NULL, &d);
  sampling_target_free(target);

  d = inverted(target_like(exact = law("student_t", "1.5")), "");
  OK(sampling_distribution_moments, d, 1, &values[0], &values[1]);
  assert_true(fabs(values[0]) < 0.01 && values[1] == INFINITY);
  sampling_distribution_free(d);
  sampling_distribution_free(exact);
  sampling_rng_free(rng);
}

static double flat(double x) { return 0 * x; }
static double harmonic(double x) { return -log1p(fabs(x)); }
static double nowhere(double x) { return log(0 * x); }
static double infinite_beyond(double x) { return x > 2.5 ? INFINITY : -x * x; }
static double far_and_narrow(double x) { return -(x - 1e15) * (x - 1e15); }
static double noisy(double x) { return -x * x + 1e-4 * sin(1e12 * x); }

TEST(what_cannot_be_inverted_is_refused_with_the_reason) {
  static const struct {
    curve_fn log_density;
    double low, high;
    sampling_status status;
    const char* words;
  } cases[] = {
      {flat, -INFINITY, INFINITY, SAMPLING_BAD_DENSITY, "improper"},
      {harmonic, 0, INFINITY, SAMPLING_BAD_DENSITY, "improper"},
      {nowhere, -INFINITY, INFINITY, SAMPLING_BAD_DENSITY, "\"center\""},
      {infinite_beyond, -INFINITY, INFINITY, SAMPLING_BAD_DENSITY, "+inf at ("},
      {far_and_narrow, -INFINITY, INFINITY, SAMPLING_NUMERICAL_FAILURE, "out of reach"},
      {noisy, -INFINITY, INFINITY, SAMPLING_NUMERICAL_FAILURE, "rough or noisy"},
  };
  sampling_distribution* d = NULL;
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_target* target = curve_target(&cases[i].log_density, cases[i].low, cases[i].high);
    FAILS(cases[i].status, cases[i].words, sampling_distribution_from_target, target, NULL, &d);
    sampling_target_free(target);
  }
  for (size_t dim = 1; dim <= 2; ++dim) {
    sampling_target* target = new_target(dim, NULL, NULL);
    FAILS(SAMPLING_INVALID_ARGUMENT, dim == 1 ? "no callback" : "2 coordinates", sampling_distribution_from_target,
          target, NULL, &d);
    sampling_target_free(target);
  }
}

typedef struct {
  sampling_distribution* exact;
  double calls;
} counted_law;

static int cdf_of(double x, double* value, void* user) {
  counted_law* c = user;
  ++c->calls;
  *value = cdf_at(c->exact, x);
  return 0;
}

static int quantile_of(double p, double* value, void* user) {
  *value = quantile_at(user, p);
  return 0;
}

TEST(a_cdf_or_quantile_callback_gives_the_exact_quantiles_and_their_draws) {
  static const struct {
    const char *family, *parameters;
    double low, most_calls;
  } cases[] = {{"normal", "3 2", -INFINITY, 30},
               {"cauchy", "-1e20 1e18", -INFINITY, 220},
               {"gamma", "0.05 1", 0, 220},
               {"poisson", "4", 0, 220}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    counted_law c = {law(cases[i].family, cases[i].parameters), 0};
    sampling_distribution* from[2] = {NULL, NULL};
    OK(sampling_distribution_from_cdf, cdf_of, &c, cases[i].low, INFINITY, &from[0]);
    OK(sampling_distribution_from_quantile, quantile_of, c.exact, &from[1]);
    for (size_t k = 0; k < 2; ++k) {
      double draws[500];
      sampling_rng* rng = new_rng(1);
      sampling_rng* twin = new_rng(1);
      OK(sampling_distribution_draw, from[k], rng, COUNT(draws), draws);
      for (size_t j = 0; j < COUNT(draws); ++j)
        CLOSE(draws[j], quantile_at(c.exact, sampling_rng_uniform(twin)), 1e-11);
      sampling_rng_free(rng);
      sampling_rng_free(twin);
      sampling_distribution_free(from[k]);
    }
    BETWEEN(c.calls / 500, 1, cases[i].most_calls);
    sampling_distribution_free(c.exact);
  }
}

static int constant(double x, double* value, void* user) {
  (void)x;
  *value = ((const double*)user)[0];
  return (int)((const double*)user)[1];
}

TEST(a_broken_cdf_is_refused) {
  static struct {
    double reply[2];
    sampling_status status;
    const char* words;
  } cases[] = {
      {{0.2, 0}, SAMPLING_BAD_DENSITY, "never crosses 0.5"}, {{0.7, 0}, SAMPLING_BAD_DENSITY, "never crosses"},
      {{2, 0}, SAMPLING_BAD_DENSITY, "The CDF is 2"},        {{NAN, 0}, SAMPLING_BAD_DENSITY, "NaN"},
      {{0, -1}, SAMPLING_ABORTED, "asked to stop"},          {{0, 1}, SAMPLING_INVALID_ARGUMENT, "cannot reject"}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* d = NULL;
    double x = 0.5;
    OK(sampling_distribution_from_cdf, constant, cases[i].reply, -INFINITY, INFINITY, &d);
    FAILS(cases[i].status, cases[i].words, sampling_distribution_quantile, d, 1, &x, &x);
    sampling_distribution_free(d);
  }
}

TEST(a_table_is_sorted_merged_and_normalised) {
  sampling_distribution* d = NULL;
  OK(sampling_distribution_from_table, 5, (const double[]){2.5, -1, 9, 2.5, 7}, (const double[]){0.5, 7, 0, 0.5, 2},
     &d);
  static const double quantiles[][2] = {{0, -1}, {0.7, -1}, {0.7001, 2.5}, {0.8, 2.5}, {0.81, 7}, {1, 7}};
  for (size_t i = 0; i < COUNT(quantiles); ++i) NEAR(quantile_at(d, quantiles[i][0]), quantiles[i][1], 0);
  CLOSE(log_density_at(d, 2.5), log(0.1), 1e-15);
  CLOSE(survival_at(d, 2.5), 0.2, 1e-15);
  NEAR(log_density_at(d, 9), -INFINITY, 0);
  sampling_distribution_free(d);
}

static double spike_and_slab(double x) { return log(exp(-x * x / 2) + 1e-12 * exp(-x * x / 2e12)); }

TEST(a_wide_and_low_component_is_not_lost) {
  static const curve_fn curve = spike_and_slab;
  sampling_distribution* d = inverted(curve_target(&curve, -INFINITY, INFINITY), "");
  NEAR(cdf_at(d, -1e6), 1e-6 / (1 + 1e-6) * normal_cdf(-1), 1e-10);
  NEAR(survival_at(d, 100), 1e-6 / (1 + 1e-6) * normal_cdf(-1e-4), 1e-10);
  sampling_distribution_free(d);
}

TEST(a_tail_is_judged_beyond_the_panels_of_a_side_with_little_mass) {
  static const struct {
    const char *family, *parameters;
    double mean, variance;
  } cases[] = {{"normal", "1e21 1e20", 1e21, 1e40},
               {"student_t", "5", 0, 5.0 / 3},
               {"student_t", "2", 0, INFINITY},
               {"student_t", "1", NAN, NAN},
               {"student_t", "0.1", NAN, NAN}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* exact = law(cases[i].family, cases[i].parameters);
    sampling_distribution* d = inverted(target_like(exact), "");
    double mean = 0;
    double variance = 0;
    OK(sampling_distribution_moments, d, 1, &mean, &variance);
    assert_int_equal(fpclassify(variance), fpclassify(cases[i].variance));
    assert_int_equal(isnan(mean) != 0, isnan(cases[i].mean) != 0);
    if (isfinite(variance)) CLOSE(variance, cases[i].variance, 1e-4);
    if (isfinite(mean)) NEAR(mean, cases[i].mean, 1e-4 * (1 + cases[i].mean));
    sampling_distribution_free(d);
    sampling_distribution_free(exact);
  }
}

static double rippled_cauchy(double x) { return log((1 + 0.1 * cos(4 * x)) / (1 + x * x)); }

TEST(a_ripple_does_not_give_a_heavy_tail_a_mean) {
  static const curve_fn curve = rippled_cauchy;
  sampling_distribution* d = inverted(curve_target(&curve, -INFINITY, INFINITY), "u_error=1e-3");
  double mean = 0;
  OK(sampling_distribution_moments, d, 1, &mean, NULL);
  NEAR(mean, NAN, 0);
  sampling_distribution_free(d);
}

RUN_TESTS(CASE(a_wide_and_low_component_is_not_lost), CASE(the_u_error_is_within_its_bound_for_every_shape_of_density),
          CASE(several_modes_zeros_gaps_and_kinks_are_inverted_as_accurately),
          CASE(a_plain_density_gives_draws_a_density_and_moments),
          CASE(what_cannot_be_inverted_is_refused_with_the_reason),
          CASE(a_cdf_or_quantile_callback_gives_the_exact_quantiles_and_their_draws), CASE(a_broken_cdf_is_refused),
          CASE(a_table_is_sorted_merged_and_normalised),
          CASE(a_tail_is_judged_beyond_the_panels_of_a_side_with_little_mass),
          CASE(a_ripple_does_not_give_a_heavy_tail_a_mean))

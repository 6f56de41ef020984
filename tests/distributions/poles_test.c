/* Inversion where doubles lie too far apart for the default accuracy, as they do at a pole. */
#include "distributions/inverted.h"

static double arcsine(double x) { return -log(x * (1 - x)) / 2; }
static double arcsine_cdf(double x) { return x < 0.5 ? asin(sqrt(x)) / acos(0) : 1 - asin(sqrt(1 - x)) / acos(0); }
static double shifted(double x) { return arcsine(x - 1000); }
static double shifted_cdf(double x) { return arcsine_cdf(x - 1000); }
/* This form is infinite all the way from 0 to 5e-17. */
static double centred(double x) { return -log(1 - (x - 1) * (x - 1)) / 2; }
static double centred_cdf(double x) { return arcsine_cdf(x / 2); }
static double steep(double x) { return -0.75 * log(3 - x); }
static double steep_cdf(double x) { return 1 - pow(3 - x, 0.25); }
static double root_cdf(double x) { return copysign(sqrt(fabs(x)), x); }
static double at_zero(double x) { return -log(fabs(x)) / 2; }
static double at_zero_cdf(double x) { return (1 + root_cdf(x)) / 2; }
static double at_one(double x) { return at_zero(x - 1); }
static double at_one_cdf(double x) { return (1 + root_cdf(x - 1)) / 3; }
static double inside(double x) { return -0.7 * log(fabs(x - 0.3)); }
static double inside_cdf(double x) {
  return (pow(0.3, 0.3) + copysign(pow(fabs(x - 0.3), 0.3), x - 0.3)) / (pow(0.3, 0.3) + pow(0.7, 0.3));
}
static double far_bell(double x) { return -(x - 1e9) * (x - 1e9) / 2; }
static double far_bell_cdf(double x) { return normal_cdf(x - 1e9); }

TEST(the_accuracy_in_reach_is_built_and_truly_reported) {
  const double pi = acos(-1);
  const struct {
    curve_fn log_density, cdf;
    double low, high, integral, most;
  } cases[] = {{arcsine, arcsine_cdf, 0, 1, pi, 1e-7},
               {arcsine, arcsine_cdf, -INFINITY, INFINITY, pi, 1e-7},
               {shifted, shifted_cdf, 1000, 1001, pi, 3e-6},
               {centred, centred_cdf, 0, 2, pi, 1e-6},
               {steep, steep_cdf, 2, 3, 4, 1e-3},
               {at_zero, at_zero_cdf, -1, 1, 4, 1e-10},
               {at_one, at_one_cdf, 0, 5, 6, 1e-7},
               {inside, inside_cdf, 0, 1, (pow(0.3, 0.3) + pow(0.7, 0.3)) / 0.3, 1e-4},
               {far_bell, far_bell_cdf, -INFINITY, INFINITY, sqrt(2 * pi), 1e-6}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* d = inverted(curve_target(&cases[i].log_density, cases[i].low, cases[i].high), "");
    const double u_error = property(d, "u_error");
    print_message("case %zu: %g\n", i, u_error);
    BETWEEN(u_error, 0, cases[i].most);
    NEAR(property(d, "log_normalizer"), log(cases[i].integral), u_error);
    /* The levels close in on both ends, and on each place where a case has a pole. */
    const double places[] = {0, 1, 0.5, 1.0 / 3, inside_cdf(0.3)};
    for (size_t k = 0; k < 2 * COUNT(places); ++k) {
      for (double offset = k % 2 ? 0.3 : -0.3; fabs(offset) > 1e-13; offset *= 0.9) {
        const double p = places[k / 2] + offset;
        if (p <= 0 || p >= 1) continue;
        const double x = quantile_at(d, p);
        assert_true(x > cases[i].low && x < cases[i].high);
        NEAR(cases[i].cdf(x), p, u_error);
      }
    }
    sampling_distribution_free(d);
  }
}

TEST(away_from_a_pole_the_quantiles_lose_little) {
  static const curve_fn curves[] = {arcsine, steep};
  sampling_distribution* d = inverted(curve_target(&curves[0], 0, 1), "");
  for (int k = 1; k < 100; ++k) NEAR(quantile_at(d, k / 100.0), pow(sin(acos(0) * k / 100), 2), 1e-9);
  sampling_distribution_free(d);
  d = inverted(curve_target(&curves[1], 2, 3), "");
  for (int k = 1; k < 100; ++k) NEAR(steep_cdf(quantile_at(d, k / 100.0)), k / 100.0, 1e-8);
  sampling_distribution_free(d);
}

static double harmonic_end(double x) { return -log(1 - x); }
static double harmonic_inside(double x) { return -log(fabs(x - 0.3)); }
static double harmonic_zero(double x) { return -log(fabs(x)); }
static double overflowing(double x) { return log(1 / (x * x)); }
static double steepest(double x) { return -0.95 * log(1 - x); }

TEST(a_stated_accuracy_never_gives_way_and_a_hopeless_pole_is_refused) {
  static const struct {
    curve_fn log_density;
    double low;
    const char* settings;
    sampling_status status;
    const char* words;
  } cases[] = {{arcsine, 0, "u_error=1e-10", SAMPLING_NUMERICAL_FAILURE, "Set \"u_error\" above"},
               {steepest, 0, "", SAMPLING_NUMERICAL_FAILURE, "between neighbouring doubles"},
               {harmonic_end, 0, "", SAMPLING_BAD_DENSITY, "improper"},
               {harmonic_inside, 0, "", SAMPLING_BAD_DENSITY, "improper"},
               {harmonic_zero, 0, "", SAMPLING_BAD_DENSITY, "improper"},
               {harmonic_zero, -1, "", SAMPLING_BAD_DENSITY, "improper"},
               {overflowing, 0, "", SAMPLING_BAD_DENSITY, "improper"}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* d = NULL;
    sampling_target* target = curve_target(&cases[i].log_density, cases[i].low, 1);
    print_message("case %zu\n", i);
    FAILS(cases[i].status, cases[i].words, sampling_distribution_from_target, target, options(cases[i].settings), &d);
    sampling_target_free(target);
  }
}

RUN_TESTS(CASE(the_accuracy_in_reach_is_built_and_truly_reported), CASE(away_from_a_pole_the_quantiles_lose_little),
          CASE(a_stated_accuracy_never_gives_way_and_a_hopeless_pole_is_refused))

/* Inversion of densities whose mass lies in separate parts. */
#include "distributions/inverted.h"

typedef struct {
  double low, width, height;
} bin;

/* The sum of its bins, of which one with a negative height cuts a gap. */
typedef struct {
  bin bins[4];
  double low, high;
  const char* settings;
} histogram;

static int height_of(size_t dim, const double* x, double* value, void* user) {
  (void)dim;
  const histogram* h = user;
  *value = 0;
  for (const bin* b = h->bins; b < h->bins + COUNT(h->bins); ++b)
    *value += x[0] >= b->low && x[0] < b->low + b->width ? b->height : 0;
  return 0;
}

static double mass_below(const histogram* h, double x) {
  double mass = 0;
  for (const bin* b = h->bins; b < h->bins + COUNT(h->bins); ++b)
    mass += b->height * fmax(0, fmin(x, b->low + b->width) - b->low);
  return mass;
}

static void check_histogram(histogram h) {
  sampling_target* target = new_target(1, NULL, &h);
  sampling_target_set_density(target, height_of);
  OK(sampling_target_set_bounds, target, 0, h.low, h.high);
  sampling_distribution* d = inverted(target, h.settings);
  const double total = mass_below(&h, INFINITY);
  const double u_error = property(d, "u_error");
  double grain = 0; /* the mass of one double at each edge */
  for (const bin* b = h.bins; b < h.bins + COUNT(h.bins); ++b) grain += 0x1p-51 * fabs(b->height * b->low) / total;
  BETWEEN(u_error, 0, 1e-10 + 2 * grain);
  NEAR(property(d, "log_normalizer"), log(total), u_error + 1e-14);
  for (int k = 1; k < 1000; ++k) NEAR(mass_below(&h, quantile_at(d, k / 1000.0)) / total, k / 1000.0, u_error + 1e-14);
  sampling_distribution_free(d);
}

TEST(no_island_spike_or_gap_of_a_histogram_is_dropped) {
  static const histogram cases[] = {
      {{{0, 10, 1}, {990, 10, 1}, {370, 1, 10}}, 0, 1000, ""},
      {{{0, 1, 1}, {2, 1, 1}, {60, 1, 1}}, -INFINITY, INFINITY, ""},
      {{{0, 10, 1}, {990, 10, 1}, {371.2345, 0.002, 5000}}, 0, 1000, ""},
      {{{0, 1, 1}, {2, 1, 1}, {61234.5, 1, 1}, {-777.77, 0.1, 3}}, -INFINITY, INFINITY, ""},
      {{{0, 1, 1}, {-4321.5, 1, 1}}, -INFINITY, INFINITY, ""},
      {{{0, 1, 1}, {250000, 0.01, 100}}, 0, INFINITY, ""},
      {{{0, 1e-9, 1}, {2e-9, 1e-9, 1}, {6.17e-7, 1e-9, 1}}, -INFINITY, INFINITY, ""},
      {{{0, 1000, 1}, {371.23, 0.1, 900}}, 0, 1000, ""},
      {{{0, 1000, 1}, {371.23, 0.1, -1}}, 0, 1000, ""},
      {{{0, 1000, 1e-9}, {5, 1, 1}, {612.34, 0.01, 50}}, 0, 1000, ""},
      {{{123.456, 0.05, 1}}, -INFINITY, INFINITY, ""},
      {{{0, 1000, 1}, {371.2345, 0.001, 1e5}}, 0, 1000, "search_points=2100000"},
      {{{0, 1, 1}, {98765.4321, 1e-3, 10}}, -INFINITY, INFINITY, "center=98765.4325 search_points=0"},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    print_message("histogram %zu\n", i);
    check_histogram(cases[i]);
  }
}

TEST(islands_are_found_wherever_they_fall) {
  sampling_rng* rng = new_rng(1);
  for (int trial = 0; trial < 6; ++trial) {
    histogram h = {{{0, 1, 1}}, trial % 2 ? -INFINITY : -2000, trial % 2 ? INFINITY : 2000, ""};
    for (size_t k = 1; k < COUNT(h.bins); ++k)
      h.bins[k] = (bin){3990 * (sampling_rng_uniform(rng) - 0.5), 0.2 + sampling_rng_uniform(rng), (double)k};
    check_histogram(h);
  }
  sampling_rng_free(rng);
}

/* Bin k of 3,000 has height k mod 7, so the whole mass is 428 x 21 + 6. */
static double many_bins(double x) { return log(fmod(floor(x), 7)); }
static double remote_bump(double x) { return log(exp(-x * x / 2) + 100 * exp(-5e3 * (x - 731.3) * (x - 731.3))); }
static double floored(double x) { return x * x < 1 || (x > 61.5 && x < 62.5) ? 0 : -1e300; }

TEST(other_densities_in_parts_have_their_integrals) {
  const struct {
    curve_fn log_density;
    double low, high, integral;
  } cases[] = {{many_bins, 0, 3000, 8994},
               {remote_bump, -INFINITY, INFINITY, 2 * sqrt(2 * acos(-1))},
               {floored, -INFINITY, INFINITY, 3}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_distribution* d = inverted(curve_target(&cases[i].log_density, cases[i].low, cases[i].high), "");
    NEAR(property(d, "log_normalizer"), log(cases[i].integral), 1e-10);
    sampling_distribution_free(d);
  }
}

static double bell(double x) { return -x * x / 2; }

TEST(a_smooth_density_is_spared_the_search_and_a_search_can_be_stopped) {
  static const curve_fn curves[] = {bell, floored};
  sampling_distribution* d = inverted(curve_target(&curves[0], -INFINITY, INFINITY), "");
  BETWEEN(property(d, "evaluations"), 800, 2000);
  sampling_distribution_free(d);
  sampling_target* target = curve_target(&curves[1], -INFINITY, INFINITY);
  FAILS(SAMPLING_ABORTED, "progress", sampling_distribution_from_target, target, stopping_at(3, options("")), &d);
  sampling_target_free(target);
}

RUN_TESTS(CASE(no_island_spike_or_gap_of_a_histogram_is_dropped), CASE(islands_are_found_wherever_they_fall),
          CASE(other_densities_in_parts_have_their_integrals),
          CASE(a_smooth_density_is_spared_the_search_and_a_search_can_be_stopped))

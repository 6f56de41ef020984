#include "support/laws.h"

size_t parse_numbers(const char* text, double* out) {
  size_t count = 0;
  for (char* end = NULL; *text && count < 32; text = end) out[count++] = strtod(text, &end);
  return count;
}

sampling_distribution* law(const char* family, const char* parameters) {
  double values[32];
  sampling_distribution* distribution = NULL;
  OK(sampling_distribution_new, family, parse_numbers(parameters, values), values, &distribution);
  return distribution;
}

sampling_distribution* laws(const char* family, const char* parameters, size_t copies) {
  sampling_distribution* one = law(family, parameters);
  sampling_distribution* product = NULL;
  OK(sampling_distribution_product, 1, (const sampling_distribution* const[]){one}, copies, &product);
  sampling_distribution_free(one);
  return product;
}

typedef sampling_status (*function_fn)(const sampling_distribution*, size_t, const double*, double*, sampling_error**);

static double at(function_fn function, const sampling_distribution* distribution, double x) {
  OK(function, distribution, 1, &x, &x);
  return x;
}

double cdf_at(const sampling_distribution* distribution, double x) {
  return at(sampling_distribution_cdf, distribution, x);
}
double survival_at(const sampling_distribution* distribution, double x) {
  return at(sampling_distribution_survival, distribution, x);
}
double quantile_at(const sampling_distribution* distribution, double p) {
  return at(sampling_distribution_quantile, distribution, p);
}
double log_density_at(const sampling_distribution* distribution, double x) {
  return at(sampling_distribution_log_density, distribution, x);
}

static int batch_of_law(size_t n, size_t dim, const double* points, double* values, void* user) {
  (void)dim;
  if (sampling_distribution_log_density(user, n, points, values, NULL)) return -1;
  for (size_t i = 0; i < n; ++i) values[i] += 7;
  return 0;
}

sampling_target* target_like(sampling_distribution* distribution) {
  sampling_target* target = new_target(sampling_distribution_dim(distribution), NULL, distribution);
  sampling_target_set_log_density_batch(target, batch_of_law);
  return target;
}

static int value_of_curve(size_t dim, const double* x, double* value, void* user) {
  (void)dim;
  *value = (*(const curve_fn*)user)(x[0]);
  return 0;
}

sampling_target* curve_target(const curve_fn* log_density, double low, double high) {
  sampling_target* target = new_target(1, NULL, (void*)log_density);
  sampling_target_set_log_density(target, value_of_curve);
  OK(sampling_target_set_bounds, target, 0, low, high);
  return target;
}

void check_fit(const sampling_distribution* distribution, size_t n, const double* values) {
  enum { kSide = 32, kMost = 2 * kSide + 1 };
  double edges[kMost];
  double expected[kMost + 1];
  double observed[kMost + 1] = {0};
  size_t cells = 0;
  double below = 0;
  for (int k = -kSide; k <= kSide; ++k) {
    const double tail = abs(k) <= 16 ? 0.5 - 0.03 * abs(k) : 0.02 * pow(1000 / (double)n, (abs(k) - 16) / 16.0);
    const double edge = quantile_at(distribution, k < 0 ? tail : 1 - tail);
    const double reached = cdf_at(distribution, edge);
    if ((reached - below) * (double)n < 15 || (1 - reached) * (double)n < 15) continue;
    edges[cells] = edge;
    expected[cells++] = (reached - below) * (double)n;
    below = reached;
  }
  assert_true(cells >= 1);
  expected[cells] = (1 - below) * (double)n;
  for (size_t i = 0; i < n; ++i) {
    size_t low = 0;
    for (size_t stride = 64; stride > 0; stride /= 2)
      low += low + stride <= cells && edges[low + stride - 1] < values[i] ? stride : 0;
    if (isnan(values[i])) fail();
    ++observed[low];
  }
  check_frequencies(cells + 1, observed, expected);
}

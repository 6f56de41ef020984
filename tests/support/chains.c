#include "support/chains.h"

int standard_normal(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)user;
  *log_density = 0;
  for (size_t i = 0; i < dim; ++i) {
    *log_density -= x[i] * x[i] / 2;
    gradient[i] = -x[i];
  }
  return 0;
}

int correlated_pair(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim, (void)user;
  const double determinant = 9 - 2.1 * 2.1;
  gradient[0] = -(9 * x[0] - 2.1 * x[1]) / determinant;
  gradient[1] = -(x[1] - 2.1 * x[0]) / determinant;
  *log_density = (gradient[0] * x[0] + gradient[1] * x[1]) / 2;
  return 0;
}

sampling_target* new_target(size_t dim, sampling_gradient_fn gradient, void* user) {
  sampling_target* target = NULL;
  OK(sampling_target_new, dim, user, &target);
  sampling_target_set_gradient(target, gradient);
  return target;
}

sampling_mcmc* new_sampler(sampling_target* target, const char* method, uint64_t seed,
                           const sampling_options* settings) {
  sampling_mcmc* mcmc = NULL;
  OK(sampling_mcmc_new, target, method, seed, settings, &mcmc);
  sampling_target_free(target);
  return mcmc;
}

sampling_mcmc* new_nuts(sampling_target* target, uint64_t seed, const sampling_options* settings) {
  return new_sampler(target, "nuts", seed, settings);
}

sampling_draws* run_and_take(sampling_mcmc* mcmc, size_t count) {
  sampling_draws* draws = NULL;
  OK(sampling_mcmc_run, mcmc, count);
  OK(sampling_mcmc_take, mcmc, &draws);
  return draws;
}

sampling_draws* finish(sampling_mcmc* mcmc, size_t count) {
  sampling_draws* draws = run_and_take(mcmc, count);
  sampling_mcmc_free(mcmc);
  assert_int_equal(sampling_draws_count(draws), count);
  return draws;
}

sampling_draws* sample_by(sampling_target* target, const char* method, uint64_t seed, const sampling_options* settings,
                          size_t count) {
  return finish(new_sampler(target, method, seed, settings), count);
}

sampling_draws* sample(sampling_target* target, uint64_t seed, const sampling_options* settings, size_t count) {
  return sample_by(target, "nuts", seed, settings, count);
}

sampling_summary* summary_of(sampling_draws* draws, const sampling_options* settings) {
  sampling_summary* summary = NULL;
  OK(sampling_draws_summarize, draws, settings, &summary);
  sampling_draws_free(draws);
  return summary;
}

size_t quantity(const sampling_mcmc* mcmc, size_t chain, const char* name, size_t capacity, double* out) {
  size_t size = 0;
  OK(sampling_mcmc_get, mcmc, chain, name, capacity, out, &size);
  return size;
}

double scalar(const sampling_mcmc* mcmc, size_t chain, const char* name) {
  double value = 0;
  assert_int_equal(quantity(mcmc, chain, name, 1, &value), 1);
  return value;
}

static size_t total_draws(const sampling_draws* draws) {
  return sampling_draws_chains(draws) * sampling_draws_count(draws);
}

double statistic_mean(const sampling_draws* draws, const char* name) {
  const double* values = sampling_draws_statistic(draws, name);
  assert_non_null(values);
  double sum = 0;
  for (size_t i = 0; i < total_draws(draws); ++i) sum += values[i];
  return sum / (double)total_draws(draws);
}

void check_expectation(const sampling_draws* draws, feature_fn f, const void* setting, double expected,
                       double precision) {
  /* Long chains are averaged in short blocks first, which leaves the error the same and is quicker to summarise. */
  const size_t count = sampling_draws_count(draws);
  const size_t block = count >= 50000 && count % 25 == 0 ? 25 : 1;
  double* values = doubles(total_draws(draws) / block);
  for (size_t i = 0; i < total_draws(draws); ++i) {
    values[i / block] += f(sampling_draws_values(draws) + i * sampling_draws_dim(draws), setting) / (double)block;
  }
  sampling_draws* features = NULL;
  OK(sampling_draws_from_array, sampling_draws_chains(draws), count / block, 1, values, &features);
  free(values);
  sampling_summary* summary = summary_of(features, NULL);
  BETWEEN(cell(summary, 0, "mcse_mean"), 0, precision);
  NEAR(cell(summary, 0, "mean"), expected, 4 * cell(summary, 0, "mcse_mean"));
  sampling_summary_free(summary);
}

typedef struct {
  size_t i;
  size_t j;
  double centre;
} moment;

static double first_moment(const double* x, const void* setting) { return x[((const moment*)setting)->i]; }

static double second_moment(const double* x, const void* setting) {
  const moment* m = setting;
  return (x[m->i] - m->centre) * (x[m->j] - m->centre);
}

void check_moments(const sampling_draws* draws, size_t coordinate, double mean, double variance, double precision) {
  const moment m = {coordinate, coordinate, mean};
  check_expectation(draws, first_moment, &m, mean, precision * sqrt(variance));
  check_expectation(draws, second_moment, &m, variance, precision * variance);
}

void check_covariance(const sampling_draws* draws, size_t i, size_t j, double expected, double precision) {
  const moment m = {i, j, 0};
  check_expectation(draws, second_moment, &m, expected, precision * fabs(expected));
}

void check_same_chain(const sampling_draws* part, size_t part_chain, const sampling_draws* whole, size_t whole_chain,
                      size_t first) {
  const size_t count = sampling_draws_count(part);
  const size_t dim = sampling_draws_dim(part);
  const size_t offset = whole_chain * sampling_draws_count(whole) + first;
  assert_true(first + count <= sampling_draws_count(whole));
  assert_int_equal(dim, sampling_draws_dim(whole));
  assert_true(memcmp(sampling_draws_values(part) + part_chain * count * dim,
                     sampling_draws_values(whole) + offset * dim, count * dim * sizeof(double)) == 0);
  for (size_t k = 0; k < sampling_draws_statistics(whole); ++k) {
    const char* name = sampling_draws_statistic_name(whole, k);
    assert_memory_equal(sampling_draws_statistic(part, name) + part_chain * count,
                        sampling_draws_statistic(whole, name) + offset, count * sizeof(double));
  }
}

void check_same_draws(const sampling_draws* a, const sampling_draws* b) {
  assert_int_equal(sampling_draws_chains(a), sampling_draws_chains(b));
  assert_int_equal(sampling_draws_count(a), sampling_draws_count(b));
  for (size_t chain = 0; chain < sampling_draws_chains(a); ++chain) check_same_chain(a, chain, b, chain, 0);
}

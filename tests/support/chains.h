/* Helpers for tests that run chains. */
#ifndef TESTS_SUPPORT_CHAINS_H
#define TESTS_SUPPORT_CHAINS_H

#include "support/check.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Independent standard normals. */
int standard_normal(size_t dim, const double* x, double* gradient, double* log_density, void* user);

/* Two normals of mean 0, with sds 1 and 3 and correlation 0.7. */
int correlated_pair(size_t dim, const double* x, double* gradient, double* log_density, void* user);

sampling_target* new_target(size_t dim, sampling_gradient_fn gradient, void* user);

/* These four free the target. The last two use NUTS. */
sampling_mcmc* new_sampler(sampling_target* target, const char* method, uint64_t seed,
                           const sampling_options* settings);
sampling_draws* sample_by(sampling_target* target, const char* method, uint64_t seed, const sampling_options* settings,
                          size_t count);
sampling_mcmc* new_nuts(sampling_target* target, uint64_t seed, const sampling_options* settings);
sampling_draws* sample(sampling_target* target, uint64_t seed, const sampling_options* settings, size_t count);

sampling_draws* run_and_take(sampling_mcmc* mcmc, size_t count);

/* The same, and frees the sampler. */
sampling_draws* finish(sampling_mcmc* mcmc, size_t count);

/* Frees the draws. */
sampling_summary* summary_of(sampling_draws* draws, const sampling_options* settings);

/* Writes a quantity of a chain to `out`, and returns its size. */
size_t quantity(const sampling_mcmc* mcmc, size_t chain, const char* name, size_t capacity, double* out);
double scalar(const sampling_mcmc* mcmc, size_t chain, const char* name);

double statistic_mean(const sampling_draws* draws, const char* name);

/* The mean of f(draw, setting) must be within 4 Monte Carlo standard errors of `expected`, and that error must be at
 * most `precision`, so that the test has power. */
typedef double (*feature_fn)(const double* x, const void* setting);
void check_expectation(const sampling_draws* draws, feature_fn f, const void* setting, double expected,
                       double precision);

/* The same for a coordinate's mean and variance. `precision` is relative to the sd and to the variance. */
void check_moments(const sampling_draws* draws, size_t coordinate, double mean, double variance, double precision);
void check_covariance(const sampling_draws* draws, size_t i, size_t j, double expected, double precision);

/* All of chain `part_chain` of `part` must equal, bit for bit and statistics included, chain `whole_chain` of `whole`
 * from draw `first` on. */
void check_same_chain(const sampling_draws* part, size_t part_chain, const sampling_draws* whole, size_t whole_chain,
                      size_t first);
void check_same_draws(const sampling_draws* a, const sampling_draws* b);

#ifdef __cplusplus
}
#endif

#endif

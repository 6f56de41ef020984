/* Helpers for tests of distributions and Monte Carlo estimates. */
#ifndef TESTS_SUPPORT_LAWS_H
#define TESTS_SUPPORT_LAWS_H

#include "support/chains.h"

/* Numbers separated by spaces; returns how many, at most 32. */
size_t parse_numbers(const char* text, double* out);

sampling_distribution* law(const char* family, const char* parameters);

/* Independent copies of a family. */
sampling_distribution* laws(const char* family, const char* parameters, size_t copies);

double cdf_at(const sampling_distribution* distribution, double x);
double survival_at(const sampling_distribution* distribution, double x);
double quantile_at(const sampling_distribution* distribution, double p);
double log_density_at(const sampling_distribution* distribution, double x);

/* A target whose log density is that of the distribution, plus 7. The distribution must outlive it. */
sampling_target* target_like(sampling_distribution* distribution);

/* A target of one coordinate from a plain function. */
typedef double (*curve_fn)(double x);
sampling_target* curve_target(const curve_fn* log_density, double low, double high);

/* Chi-square against the distribution's CDF, in cells that reach out to tail probabilities of 20 / n. */
void check_fit(const sampling_distribution* distribution, size_t n, const double* values);

#endif

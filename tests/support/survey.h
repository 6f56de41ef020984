/* Helpers for tests of survey sampling. */
#ifndef TESTS_SUPPORT_SURVEY_H
#define TESTS_SUPPORT_SURVEY_H

#include "support/check.h"

/* A design of one stage. */
sampling_design* new_design(size_t n, const double* weights, const int64_t* strata, const int64_t* clusters,
                            const double* population);

sampling_summary* estimate(const sampling_design* design, const char* statistic, const double* y,
                           const int64_t* domains, const char* settings);

/* One cell of an estimate for the whole sample. */
double estimated(const sampling_design* design, const char* statistic, const double* y, const char* settings,
                 const char* column);

/* Categories are numbered from 1. */
void add_margin(sampling_controls* controls, size_t n, const int64_t* labels, size_t count, const double* totals);

/* A selection's design, and the values of its rows, for the caller to free. */
sampling_design* design_of(const sampling_selection* selection);
double* values_of(const sampling_selection* selection, const double* population);

#endif

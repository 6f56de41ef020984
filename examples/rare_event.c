/* The chance that ten exponential waits of mean 1 sum to more than 50. Plain Monte Carlo would need a million million
 * points to see it once. Importance sampling draws waits of mean 5, for which it is common, and weights them back.
 *
 * Build it with: cc rare_event.c $(pkg-config --cflags --libs sampling) */
#include "check.h"

enum { WAITS = 10, LIMIT = 50 };

static double total(size_t dim, const double* waits) {
  double sum = 0;
  for (size_t i = 0; i < dim; ++i) sum += waits[i];
  return sum;
}

static int log_density(size_t dim, const double* x, double* value, void* user) {
  (void)user;
  *value = -total(dim, x);
  return 0;
}

static int too_long(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)outputs, (void)user;
  for (size_t i = 0; i < n; ++i) values[i] = total(dim, points + i * dim) > LIMIT;
  return 0;
}

int main(void) {
  sampling_target* target = NULL;
  sampling_distribution* longer = NULL;
  sampling_distribution* proposal = NULL;
  check(sampling_target_new(WAITS, NULL, &target, &error));
  sampling_target_set_log_density(target, log_density);
  check(sampling_distribution_new("exponential", 1, (const double[]){(double)LIMIT / WAITS}, &longer, &error));
  check(sampling_distribution_product(1, (const sampling_distribution* const[]){longer}, WAITS, &proposal, &error));

  /* Both densities are normalised, so the plain estimate applies. It needs no draws in the bulk of the target. */
  sampling_options* options = NULL;
  sampling_draws* draws = NULL;
  sampling_summary* summary = NULL;
  check(sampling_options_new(&options, &error));
  sampling_options_set_text(options, "weighting", "plain");
  check(sampling_importance_sample(target, proposal, 100000, 1, NULL, &draws, &error));
  check(sampling_draws_probability(draws, 1, too_long, NULL, options, &summary, &error));

  sampling_distribution* sum = NULL;
  double exact = LIMIT;
  check(sampling_distribution_new("gamma", 2, (const double[]){WAITS, 1}, &sum, &error));
  check(sampling_distribution_survival(sum, 1, &exact, &exact, &error));
  printf("A rare event by importance sampling, where the exact probability is %.4g\n\n%s", exact,
         sampling_summary_text(summary));

  sampling_distribution_free(sum);
  sampling_summary_free(summary);
  sampling_draws_free(draws);
  sampling_options_free(options);
  sampling_distribution_free(proposal);
  sampling_distribution_free(longer);
  sampling_target_free(target);
  return EXIT_SUCCESS;
}

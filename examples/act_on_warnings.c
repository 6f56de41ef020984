/* Samples a posterior, reads the codes of the summary's warnings, and samples again with the remedy for each.
 *
 * The density is a mild funnel: log_scale has sd 0.5, and x has sd exp(log_scale). The first run is too short, and its
 * steps are too long for the funnel's neck.
 *
 * Build it with: cc act_on_warnings.c $(pkg-config --cflags --libs sampling) -lm */
#include <math.h>
#include <string.h>

#include "check.h"

enum { MOST_RUNS = 6 };

typedef struct {
  size_t draws;
  double target_acceptance;
} effort;

static int funnel(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim, (void)user;
  const double precision = exp(-2 * x[0]);
  *log_density = -2 * x[0] * x[0] - x[0] - precision * x[1] * x[1] / 2;
  gradient[0] = -4 * x[0] - 1 + precision * x[1] * x[1];
  gradient[1] = -precision * x[1];
  return 0;
}

static sampling_summary* run(const sampling_target* target, effort plan) {
  sampling_options* options = NULL;
  sampling_mcmc* mcmc = NULL;
  sampling_draws* draws = NULL;
  sampling_summary* summary = NULL;
  check(sampling_options_new(&options, &error));
  sampling_options_set_real(options, "target_acceptance", plan.target_acceptance);
  check(sampling_mcmc_new(target, "nuts", 1, options, &mcmc, &error));
  check(sampling_mcmc_run(mcmc, plan.draws, &error));
  check(sampling_mcmc_take(mcmc, &draws, &error));
  check(sampling_draws_summarize(draws, NULL, &summary, &error));
  sampling_draws_free(draws);
  sampling_mcmc_free(mcmc);
  sampling_options_free(options);
  return summary;
}

/* Prints each warning's code and subjects, and returns the effort for the next run. */
static effort remedy(const sampling_summary* summary, effort plan) {
  effort next = plan;
  for (size_t i = 0; i < sampling_summary_warnings(summary); ++i) {
    const char* code = sampling_summary_warning_code(summary, i);
    printf("  %s", code);
    for (size_t k = 0; k < sampling_summary_warning_subjects(summary, i); ++k) {
      printf("%s %s %s", k == 0 ? ":" : ",", sampling_summary_warning_subject_kind(summary, i, k),
             sampling_summary_warning_subject_name(summary, i, k));
    }
    printf("\n");
    if (strcmp(code, "divergences") == 0) {
      next.target_acceptance = 1 - (1 - plan.target_acceptance) / 5;
    } else if (strcmp(code, "high_rhat") == 0 || strcmp(code, "low_ess") == 0) {
      next.draws = 4 * plan.draws;
    } else {
      /* A person must judge any other code, and a later release may add some. */
      printf("    %s\n", sampling_summary_warning(summary, i));
    }
  }
  return next;
}

int main(void) {
  sampling_target* target = NULL;
  check(sampling_target_new(2, NULL, &target, &error));
  sampling_target_set_gradient(target, funnel);
  check(sampling_target_set_name(target, 0, "log_scale", &error));
  check(sampling_target_set_name(target, 1, "x", &error));

  effort plan = {.draws = 100, .target_acceptance = 0.6};
  int settled = 0;
  for (int runs = 0; runs < MOST_RUNS && !settled; ++runs) {
    printf("%zu draws a chain, with target_acceptance %g\n", plan.draws, plan.target_acceptance);
    sampling_summary* summary = run(target, plan);
    plan = remedy(summary, plan);
    settled = sampling_summary_warnings(summary) == 0;
    if (settled) printf("  No warnings are left.\n\n%s", sampling_summary_text(summary));
    sampling_summary_free(summary);
  }
  sampling_target_free(target);
  return settled ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* Measures three textbook claims about MCMC methods. It prints CSV, from which scripts/figures draws the plots of
 * docs/methods.md, and fails if a claim does not hold. */
#include <math.h>
#include <sampling/sampling.h>
#include <stdio.h>

#include "check.h"

static const double kCorrelation = 0.998;

/* A normal of width 1 and of the length in *user. */
static int corridor(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  *log_density = 0;
  for (size_t i = 0; i < dim; ++i) {
    gradient[i] = -x[i] / (i == 0 ? pow(*(double*)user, 2) : 1);
    *log_density += gradient[i] * x[i] / 2;
  }
  return 0;
}

static int ridge(size_t dim, const double* x, size_t coordinate, double* mean, double* sd, void* user) {
  (void)dim, (void)user;
  *mean = kCorrelation * x[1 - coordinate];
  *sd = sqrt(1 - kCorrelation * kCorrelation);
  return 0;
}

static sampling_options* new_options(int64_t thin) {
  sampling_options* options = NULL;
  check(sampling_options_new(&options, &error));
  sampling_options_set_int(options, "thin", thin);
  sampling_options_set_int(options, "warmup", 100 * thin);
  return options;
}

/* Evaluations of the density, or sweeps if there is none, for each effective draw of coordinate 0. It takes the lesser
 * of the bulk and tail ESS, and frees the target and options. */
static double cost(sampling_target* target, const char* method, sampling_options* options) {
  sampling_mcmc* mcmc = NULL;
  sampling_draws* draws = NULL;
  sampling_summary* summary = NULL;
  check(sampling_mcmc_new(target, method, 1, options, &mcmc, &error));
  check(sampling_mcmc_run(mcmc, 10000, &error));
  check(sampling_mcmc_take(mcmc, &draws, &error));
  check(sampling_draws_summarize(draws, NULL, &summary, &error));
  double work = 0;
  double bulk = 0;
  double tail = 0;
  const char* unit = sampling_draws_statistic(draws, "log_density") ? "evaluations" : "iterations";
  check(sampling_mcmc_get(mcmc, 0, unit, 1, &work, NULL, &error));
  check(sampling_summary_get(summary, 0, "ess_bulk", &bulk, &error));
  check(sampling_summary_get(summary, 0, "ess_tail", &tail, &error));
  sampling_summary_free(summary);
  sampling_draws_free(draws);
  sampling_mcmc_free(mcmc);
  sampling_options_free(options);
  sampling_target_free(target);
  return 4 * work / fmin(bulk, tail);
}

static sampling_target* new_corridor(size_t dim, double* length) {
  sampling_target* target = NULL;
  check(sampling_target_new(dim, length, &target, &error));
  sampling_target_set_gradient(target, corridor);
  return target;
}

static double report(const char* claim, const char* method, double x, double y) {
  printf("%s,%s,%g,%.4g\n", claim, method, x, y);
  return y;
}

/* Steps are held to the width, as they must be where no metric can straighten the target. */
static int crossing_costs_the_square_of_the_length_for_a_walk_and_the_length_for_hmc(void) {
  double walk[5];
  double hmc[5];
  for (int i = 0; i < 5; ++i) {
    double length = 4 << i;
    sampling_options* options = new_options(1 + (int64_t)(length * length / 8));
    sampling_options_set_real(options, "step_size", 2);
    walk[i] = report("length", "metropolis", length, cost(new_corridor(2, &length), "metropolis", options));
    options = new_options(1);
    sampling_options_set_real(options, "step_size", 1);
    sampling_options_set_reals(options, "inverse_metric", 2, (double[]){1, 1});
    sampling_options_set_int(options, "steps", (int64_t)(1.5 * length));
    sampling_options_set_real(options, "jitter", 0.5);
    hmc[i] = report("length", "hmc", length, cost(new_corridor(2, &length), "hmc", options));
  }
  return fabs(log2(walk[4] / walk[0]) / 4 - 2) < 0.25 && fabs(log2(hmc[4] / hmc[0]) / 4 - 1) < 0.25;
}

static int slice_sampling_tolerates_a_bad_width_and_metropolis_does_not(void) {
  static const char* const names[] = {"metropolis", "slice stepping out", "slice doubling"};
  static const double widths[] = {0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 1000};
  double length = 1;
  double losses[3];
  for (int k = 0; k < 3; ++k) {
    double best = INFINITY;
    double worst = 0;
    for (size_t i = 0; i < sizeof widths / sizeof *widths; ++i) {
      sampling_options* options = new_options(k == 0 ? 50 : 1);
      sampling_options_set_real(options, k == 0 ? "step_size" : "width", widths[i]);
      if (k > 0) sampling_options_set_int(options, "adapt", 0);
      if (k == 2) sampling_options_set_text(options, "expansion", "doubling");
      if (k == 0 && widths[i] > 0.2 && widths[i] < 50) sampling_options_set_int(options, "thin", 1);
      const double spent = cost(new_corridor(1, &length), k == 0 ? "metropolis" : "slice", options);
      best = fmin(best, report("width", names[k], widths[i], spent));
      worst = fmax(worst, spent);
    }
    losses[k] = worst / best;
  }
  return losses[0] > 10 * losses[1] && losses[0] > 10 * losses[2];
}

static int overrelaxation_gives_five_times_the_effective_draws(void) {
  static const char* const kinds[] = {"none", "adler", "ordered"};
  double sweeps[3];
  for (int k = 0; k < 3; ++k) {
    sampling_target* target = NULL;
    check(sampling_target_new(2, NULL, &target, &error));
    check(sampling_target_add_normal_conditional(target, 2, NULL, ridge, NULL, &error));
    sampling_options* options = new_options(k == 0 ? 100 : 10);
    sampling_options_set_text(options, "overrelaxation", kinds[k]);
    sweeps[k] = report("ridge", kinds[k], kCorrelation, cost(target, "gibbs", options));
  }
  return sweeps[0] > 5 * sweeps[1] && sweeps[0] > 5 * sweeps[2];
}

int main(void) {
  puts("claim,method,x,cost");
  const int held = crossing_costs_the_square_of_the_length_for_a_walk_and_the_length_for_hmc() +
                   slice_sampling_tolerates_a_bad_width_and_metropolis_does_not() +
                   overrelaxation_gives_five_times_the_effective_draws();
  return held != 3;
}

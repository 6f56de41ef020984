/* Does coaching raise test scores? Estimated effects in eight schools, from D. B. Rubin (1981), "Estimation in parallel
 * randomized experiments", Journal of Educational Statistics 6, 377-401.
 *
 *   effect[j] ~ N(theta[j], error[j]),  theta[j] = mu + tau z[j],  z[j] ~ N(0, 1),  mu ~ N(0, 5),  tau ~ Cauchy+(0, 5)
 *
 * Build it with: cc eight_schools.c $(pkg-config --cflags --libs sampling) -lm */
#include <math.h>
#include <sampling/sampling.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "check.h"

enum { SCHOOLS = 8 };
enum { MU, TAU, Z, DIM = Z + SCHOOLS };

typedef struct {
  double effect[SCHOOLS];
  double error[SCHOOLS];
} study;

static int log_posterior(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const study* data = user;
  const double mu = x[MU];
  const double tau = x[TAU];
  *log_density = -mu * mu / 50 - log1p(tau * tau / 25);
  gradient[MU] = -mu / 25;
  gradient[TAU] = -2 * tau / (25 + tau * tau);
  for (size_t j = 0; j < dim - Z; ++j) {
    const double z = x[Z + j];
    const double residual = data->effect[j] - (mu + tau * z);
    const double pull = residual / (data->error[j] * data->error[j]);
    *log_density -= (z * z + residual * pull) / 2;
    gradient[MU] += pull;
    gradient[TAU] += pull * z;
    gradient[Z + j] = pull * tau - z;
  }
  return 0;
}

static int draw_progress_bar(uint64_t done, uint64_t total, void* user) {
  (void)user;
  static const char bar[] = "########################################";
  const int width = (int)sizeof bar - 1;
  fprintf(stderr, "\r[%-*.*s] %3d%%%s", width, (int)(done * (uint64_t)width / total), bar, (int)(100 * done / total),
          done == total ? "\n\n" : "");
  return 0;
}

/* With an argument, it also writes the draws as Stan CSV under that prefix. */
int main(int argc, char** argv) {
  study data = {{28, 8, -3, 7, -1, 1, 18, 12}, {15, 10, 16, 11, 9, 11, 10, 18}};
  const char* const names[DIM] = {"mu", "tau", "z[0]", "z[1]", "z[2]", "z[3]", "z[4]", "z[5]", "z[6]", "z[7]"};

  sampling_target* target = NULL;
  check(sampling_target_new(DIM, &data, &target, &error));
  sampling_target_set_gradient(target, log_posterior);
  check(sampling_target_set_bounds(target, TAU, 0, INFINITY, &error));
  for (size_t i = 0; i < DIM; ++i) check(sampling_target_set_name(target, i, names[i], &error));

  /* Curvature grows with tau, and at the default of 0.8 about one draw in a thousand diverges there. */
  sampling_options* options = NULL;
  check(sampling_options_new(&options, &error));
  sampling_options_set_real(options, "target_acceptance", 0.95);
  if (isatty(STDERR_FILENO)) sampling_options_set_progress(options, draw_progress_bar, NULL);

  sampling_mcmc* mcmc = NULL;
  sampling_draws* draws = NULL;
  sampling_summary* summary = NULL;
  check(sampling_mcmc_new(target, "nuts", 1981, options, &mcmc, &error));
  check(sampling_mcmc_run(mcmc, 2500, &error));
  check(sampling_mcmc_take(mcmc, &draws, &error));
  check(sampling_draws_summarize(draws, NULL, &summary, &error));
  printf("Eight schools: %zu chains of %zu draws by NUTS\n\n%s", sampling_draws_chains(draws),
         sampling_draws_count(draws), sampling_summary_text(summary));
  if (argc > 1) check(sampling_draws_write_stan_csv(draws, argv[1], &error));

  sampling_summary_free(summary);
  sampling_draws_free(draws);
  sampling_mcmc_free(mcmc);
  sampling_options_free(options);
  sampling_target_free(target);
  return EXIT_SUCCESS;
}

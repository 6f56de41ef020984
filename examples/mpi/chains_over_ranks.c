/* Eight chains, spread over however many ranks there are: mpirun -n 4 ./chains_over_ranks */
#include <sampling/mpi.h>

#include "../check.h"

static int density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim, (void)user;
  *log_density = -(x[0] * x[0] - x[0] * x[1] + x[1] * x[1]);
  gradient[0] = x[1] - 2 * x[0];
  gradient[1] = x[0] - 2 * x[1];
  return 0;
}

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  sampling_team* team = NULL;
  sampling_options* options = NULL;
  sampling_target* target = NULL;
  sampling_mcmc* mcmc = NULL;
  sampling_draws* draws = NULL;
  sampling_summary* summary = NULL;

  check(sampling_mpi_team_new(MPI_COMM_WORLD, &team, &error));
  check(sampling_options_new(&options, &error));
  sampling_options_set_team(options, team);
  sampling_options_set_int(options, "chains", 8);
  check(sampling_target_new(2, NULL, &target, &error));
  sampling_target_set_gradient(target, density);
  check(sampling_mcmc_new(target, "nuts", 1, options, &mcmc, &error));
  check(sampling_mcmc_run(mcmc, 1000, &error));
  check(sampling_mcmc_take(mcmc, &draws, &error));
  if (sampling_team_member(team) == 0) {
    check(sampling_draws_summarize(draws, NULL, &summary, &error));
    fputs(sampling_summary_text(summary), stdout);
  }

  sampling_summary_free(summary);
  sampling_draws_free(draws);
  sampling_mcmc_free(mcmc);
  sampling_target_free(target);
  sampling_options_free(options);
  sampling_team_free(team);
  MPI_Finalize();
  return 0;
}

/* The tests of a team, on the ranks that this is started on. With an argument, a result above 2 GiB instead. */
#include <sampling/mpi.h>
#include <stdio.h>
#include <unistd.h>

#include "support/teamwork.h"

static sampling_team* world;

TEST(a_communicator_that_cannot_make_a_team_is_refused_on_every_rank) {
  sampling_team* team = NULL;
  FAILS(SAMPLING_INVALID_ARGUMENT, "intracommunicator", sampling_mpi_team_new, MPI_COMM_NULL, &team);
  const int first = sampling_team_member(world) == 0;
  FAILS(SAMPLING_INVALID_ARGUMENT, first ? "out is NULL" : "Another rank", sampling_mpi_team_new, MPI_COMM_WORLD,
        first ? NULL : &team);
  assert_null(team);
}

TEST(a_team_leaves_the_callers_messages_alone) {
  const int members = (int)sampling_team_members(world);
  const int member = (int)sampling_team_member(world);
  int received = -1;
  MPI_Request request;
  MPI_Irecv(&received, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &request);
  sampling_moments *own = NULL, *all = NULL;
  OK(sampling_moments_new, 1, NULL, &own);
  OK(sampling_moments_gather, own, world, &all);
  MPI_Send(&member, 1, MPI_INT, (member + 1) % members, 0, MPI_COMM_WORLD);
  MPI_Wait(&request, MPI_STATUS_IGNORE);
  assert_int_equal((received + 1) % members, member);
  sampling_moments_free(own);
  sampling_moments_free(all);
}

enum { kWide = 1 << 18, kPoints = 1100 };

static int ramp(sampling_rng* rng, size_t dim, double* x, void* user) {
  (void)user;
  const double start = sampling_rng_uniform(rng);
  for (size_t i = 0; i < dim; ++i) x[i] = start + (double)i;
  return 0;
}

static int first_coordinate(size_t dim, const double* x, double* value, void* user) {
  (void)dim;
  *value = user ? 0 : x[0];
  return 0;
}

/* Each point can be checked against its own weight, which travels apart from it. */
TEST(a_result_above_2_gib_is_gathered_whole) {
  sampling_target* target = NULL;
  sampling_distribution* proposal = NULL;
  sampling_draws* draws = NULL;
  OK(sampling_target_new, kWide, NULL, &target);
  sampling_target_set_log_density(target, first_coordinate);
  OK(sampling_distribution_from_callbacks, kWide, ramp, first_coordinate, &proposal, &proposal);
  sampling_options* bag = options("");
  sampling_options_set_team(bag, world);
  OK(sampling_importance_sample, target, proposal, kPoints, 1, bag, &draws);
  const double* values = sampling_draws_values(draws);
  const double* starts = sampling_draws_statistic(draws, "log_weight");
  size_t right = 0;
  for (size_t at = 0; at < (size_t)kPoints * kWide; ++at)
    right += starts[at / kWide] > 0 && values[at] == starts[at / kWide] + (double)(at % kWide);
  assert_int_equal(right, (size_t)kPoints * kWide);
  assert_true(right * sizeof(double) > (size_t)1 << 31);
  sampling_draws_free(draws);
  sampling_distribution_free(proposal);
  sampling_target_free(target);
}

int main(int argc, char** argv) {
  const int large = argc > 1;
  if (large && (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE) < 6e9) {
    puts("Skipped: it needs 6 GB of memory");
    return 77;
  }
  if (sampling_mpi_team_new(MPI_COMM_WORLD, &world, NULL) != SAMPLING_INVALID_STATE) return 1;
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  if (sampling_mpi_team_new(MPI_COMM_WORLD, &world, NULL) != SAMPLING_OK) return 1;
  const struct CMUnitTest small[] = {CASE(a_communicator_that_cannot_make_a_team_is_refused_on_every_rank),
                                     CASE(a_team_leaves_the_callers_messages_alone)};
  const struct CMUnitTest big[] = {CASE(a_result_above_2_gib_is_gathered_whole)};
  const int failed =
      large ? cmocka_run_group_tests(big, NULL, NULL) : run_teamwork(world) + cmocka_run_group_tests(small, NULL, NULL);
  MPI_Finalize();
  sampling_team_free(world);
  return failed;
}

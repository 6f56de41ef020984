/* libsampling over MPI. Link it by pkg-config's `sampling-mpi`, or CMake's target sampling::mpi.
 *
 * It makes a team of a communicator's ranks. Put the team in the options, and the usual calls spread their work and
 * give every rank the whole result; team.h lists them, and docs/teams.md is the guide:
 *
 *   sampling_mpi_team_new(MPI_COMM_WORLD, &team, &error);
 *   sampling_options_set_team(options, team);
 *   sampling_mcmc_new(target, "nuts", seed, options, &mcmc, &error);
 */
#ifndef SAMPLING_MPI_H
#define SAMPLING_MPI_H

#include <mpi.h>
#include <sampling/sampling.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Collective over an intracommunicator, between MPI_Init and MPI_Finalize. A member's number is its rank. The team
 * talks on a duplicate, so it meets no message of the caller's, and only from the thread of a collective call. A
 * failure of MPI within this call goes to the communicator's error handler, which by default ends the program.
 *
 * The option "threads" needs MPI_Init_thread with MPI_THREAD_FUNNELED or above. At MPI_THREAD_SINGLE, which is what
 * MPI_Init asks for, a collective call uses one thread, and warns "idle_option" if it was asked for more.
 *
 * Freeing the last of the team, and of the options and samplers that hold it, frees the duplicate. Do that on every
 * rank, on a thread that may call MPI, or else after MPI_Finalize. */
SAMPLING_API sampling_status sampling_mpi_team_new(MPI_Comm communicator, sampling_team** out, sampling_error** err);

#ifdef __cplusplus
}
#endif

#endif

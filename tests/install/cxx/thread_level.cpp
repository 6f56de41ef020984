// A C++ program outside the project. It prints what a call on two threads says, at the thread level of MPI_Init or,
// given an argument, at MPI_THREAD_FUNNELED.
#include <sampling/mpi.h>

#include <array>
#include <cstdio>

int main(int argc, char** /*argv*/) {
  int level = 0;
  MPI_Init_thread(nullptr, nullptr, argc > 1 ? MPI_THREAD_FUNNELED : MPI_THREAD_SINGLE, &level);
  sampling_team* team = nullptr;
  sampling_options* options = nullptr;
  sampling_summary* summary = nullptr;
  sampling_error* error = nullptr;
  sampling_mpi_team_new(MPI_COMM_WORLD, &team, nullptr);
  sampling_options_new(&options, nullptr);
  sampling_options_set_team(options, team);
  sampling_options_set_int(options, "threads", 2);
  const std::array<double, 3> y{1, 2, 4};
  sampling_bootstrap_values("mean", y.size(), y.data(), nullptr, 1, options, &summary, nullptr, &error);
  std::puts(error ? sampling_error_message(error) : sampling_summary_text(summary));
  return MPI_Finalize();
}

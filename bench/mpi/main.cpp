// Each job on one rank and then on all, with the exchanges that it takes. The density costs about 20 microseconds.
#include <sampling/mpi.h>

#include <cmath>
#include <functional>
#include <numeric>
#include <thread>

#include "../common.hpp"

namespace {

constexpr size_t kDim = 10;

double exchanges = 0;
double bytes_gathered = 0;

double costly_one(double x) {
  double sum = 0;
  for (int i = 0; i < 3000; ++i) sum += std::sin(x + i);
  return 1 + 1e-300 * sum;
}

int gradient(size_t dim, const double* x, double* slope, double* value, void*) {
  *value = -costly_one(x[0]) * std::inner_product(x, x + dim, x, 0.0) / 2;
  for (size_t i = 0; i < dim; ++i) slope[i] = -x[i];
  return 0;
}

int integrand(size_t n, size_t dim, const double* points, size_t, double* values, void*) {
  for (size_t i = 0; i < n; ++i) values[i] = costly_one(points[i * dim]) * points[i * dim];
  return 0;
}

int statistic(size_t n, const int64_t* rows, size_t, double* values, void*) {
  *values = 0;
  for (size_t i = 0; i < n; ++i)
    *values += costly_one(0.5 * static_cast<double>(rows[i])) * static_cast<double>(rows[i]);
  return 0;
}

// The other ranks sleep meanwhile, since a waiting rank spins.
double seconds_alone(int rank, const auto& work) {
  const double seconds = rank == 0 ? seconds_for(work) : 0;
  MPI_Request request;
  MPI_Ibarrier(MPI_COMM_WORLD, &request);
  for (int done = 0; done == 0; std::this_thread::sleep_for(std::chrono::milliseconds(5)))
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
  return seconds;
}

void compare(const char* name, const sampling_team* team, const std::function<void(sampling_options*)>& job) {
  const int rank = static_cast<int>(sampling_team_member(team));
  const Options options({});
  const double alone = seconds_alone(rank, [&] { job(options.get()); });
  sampling_options_set_team(options.get(), team);
  exchanges = bytes_gathered = 0;
  const double shared = seconds_for([&] { job(options.get()); });
  if (rank == 0)
    std::printf("| %s | %.2f | %.2f | %.2f | %.0f | %.0f |\n", name, alone, shared, alone / shared, exchanges,
                bytes_gathered);
}

void compare_jobs(const sampling_team* team, const sampling_target* target, const sampling_distribution* normal) {
  compare("NUTS, 4 chains of 5,000", team, [&](sampling_options* options) {
    sampling_mcmc* mcmc = nullptr;
    sampling_draws* draws = nullptr;
    call(sampling_mcmc_new, target, "nuts", uint64_t{1}, options, &mcmc);
    call(sampling_mcmc_run, mcmc, size_t{5000});
    call(sampling_mcmc_take, mcmc, &draws);
    sampling_draws_free(draws);
    sampling_mcmc_free(mcmc);
  });
  compare("Expectation, 100,000 points", team, [&](sampling_options* options) {
    sampling_summary* summary = nullptr;
    call(sampling_expectation, normal, size_t{1}, integrand, nullptr, uint64_t{1}, options, &summary);
    sampling_summary_free(summary);
  });
  compare("Importance, 100,000 points", team, [&](sampling_options* options) {
    sampling_draws* draws = nullptr;
    call(sampling_importance_sample, target, normal, size_t{100000}, uint64_t{1}, options, &draws);
    sampling_draws_free(draws);
  });
  compare("Bootstrap, 2,000 replicates", team, [&](sampling_options* options) {
    sampling_summary* summary = nullptr;
    call(sampling_bootstrap, size_t{50}, nullptr, size_t{1}, statistic, nullptr, uint64_t{1}, options, &summary,
         nullptr);
    sampling_summary_free(summary);
  });
}

}  // namespace

// MPI's profiling interface lets a program stand between the library and MPI.
extern "C" int MPI_Allgatherv(const void* sendbuf, int sendcount, MPI_Datatype sendtype, void* recvbuf,
                              const int recvcounts[], const int displs[], MPI_Datatype recvtype, MPI_Comm comm) {
  int ranks = 0;
  MPI_Comm_size(comm, &ranks);
  ++exchanges;
  bytes_gathered += std::accumulate(recvcounts, recvcounts + ranks, 0.0);
  return PMPI_Allgatherv(sendbuf, sendcount, sendtype, recvbuf, recvcounts, displs, recvtype, comm);
}

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  sampling_team* team = nullptr;
  sampling_target* target = nullptr;
  sampling_distribution* one = nullptr;
  sampling_distribution* normal = nullptr;
  const double standard[] = {0, 1};
  call(sampling_mpi_team_new, MPI_COMM_WORLD, &team);
  call(sampling_target_new, kDim, nullptr, &target);
  sampling_target_set_gradient(target, gradient);
  call(sampling_distribution_new, "normal", size_t{2}, &standard[0], &one);
  call(sampling_distribution_product, size_t{1}, &one, kDim, &normal);
  if (sampling_team_member(team) == 0) {
    std::printf(
        "| Job | One rank, s | %zu ranks, s | Ratio | Exchanges | Bytes gathered |\n|---|--:|--:|--:|--:|--:|\n",
        sampling_team_members(team));
  }
  compare_jobs(team, target, normal);
  sampling_distribution_free(one);
  sampling_distribution_free(normal);
  sampling_target_free(target);
  sampling_team_free(team);
  MPI_Finalize();
}

// Effective draws per second of Metropolis and slice sampling, warm-up included, beside R's mcmc, emcee and JAGS.
// Usage: bench_gradient_free FOLDER EMCEE_COMMAND MCMC_COMMAND JAGS_COMMAND
// A command gets the library of logistic.c, a file of its data, a seed, and a file to write: the seconds, the number of
// chains, and then draws as [chain][draw][coordinate], all as doubles.
#include <filesystem>
#include <fstream>

#include "../ess.hpp"
#include "logistic.h"

namespace {

// An intercept, and predictors with correlation 0.5.
std::vector<double> simulated(size_t dim) {
  std::vector<double> data((dim + 1) * kLogisticRows);
  sampling_rng* rng = nullptr;
  call(sampling_rng_new, uint64_t{1}, uint64_t{0}, &rng);
  for (size_t i = 0; i < kLogisticRows; ++i) {
    const double shared = sampling_rng_normal(rng);
    double eta = 0;
    for (size_t j = 0; j < dim; ++j) {
      const double x = data[(j + 1) * kLogisticRows + i] = j == 0 ? 1 : shared + sampling_rng_normal(rng);
      eta += (j % 2 == 0 ? x : -x) / std::sqrt(static_cast<double>(dim));
    }
    data[i] = sampling_rng_uniform(rng) * (1 + std::exp(-eta)) < 1 ? 1 : 0;
  }
  sampling_rng_free(rng);
  return data;
}

double our_seconds_per_ess(const char* method, size_t count, std::vector<double>& data, uint64_t seed) {
  const size_t dim = data.size() / kLogisticRows - 1;
  sampling_target* target = nullptr;
  sampling_mcmc* mcmc = nullptr;
  sampling_draws* draws = nullptr;
  const double seconds = seconds_for([&] {
    call(sampling_target_new, dim, data.data(), &target);
    sampling_target_set_log_density(target, logistic);
    call(sampling_mcmc_new, target, method, seed, nullptr, &mcmc);
    call(sampling_mcmc_run, mcmc, count);
    call(sampling_mcmc_take, mcmc, &draws);
  });
  const double* values = sampling_draws_values(draws);
  const double ess = least_ess({values, values + 4 * count * dim}, 4, dim);
  sampling_draws_free(draws);
  sampling_mcmc_free(mcmc);
  sampling_target_free(target);
  return seconds / ess;
}

double peer_seconds_per_ess(const std::string& command, const std::string& folder, size_t dim, uint64_t seed) {
  const std::string path = folder + "/draws.bin";
  number_from(command + " " + folder + "/liblogistic.so " + folder + "/data.bin " + std::to_string(seed) + " " + path +
              " >&2 && echo 0");
  std::vector<double> file(std::filesystem::file_size(path) / sizeof(double));
  std::ifstream(path, std::ios::binary).read(reinterpret_cast<char*>(file.data()), std::ssize(file) * 8);
  return file[0] / least_ess({file.begin() + 2, file.end()}, static_cast<size_t>(file[1]), dim);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 5) {
    std::fprintf(stderr, "Usage: bench_gradient_free FOLDER EMCEE_COMMAND MCMC_COMMAND JAGS_COMMAND\n");
    return EXIT_FAILURE;
  }
  const std::string folder = argv[1];
  std::puts("\n| dim | Method | ESS/s | Peer | Its ESS/s | Ratio |\n|--:|---|--:|---|--:|--:|");
  for (const size_t dim : {4UL, 12UL}) {
    std::vector<double> data = simulated(dim);
    write_doubles(folder + "/data.bin", {data});
    const auto compare = [&](const char* method, size_t count, const char* peer, const char* command) {
      uint64_t seed = 0;
      const Contest contest(5, {[&] { return our_seconds_per_ess(method, count, data, ++seed); },
                                [&] { return peer_seconds_per_ess(command, folder, dim, seed); }});
      std::printf("| %zu | %s | %.0f | %s | %.0f | %s |\n", dim, method, 1 / contest.cost(0), peer, 1 / contest.cost(1),
                  contest.ratio({1}).c_str());
    };
    compare("metropolis", 50000, "emcee", argv[2]);
    compare("metropolis", 50000, "R mcmc", argv[3]);
    compare("slice", 2000, "JAGS", argv[4]);
  }
}

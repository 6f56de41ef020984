// Nanoseconds for each evaluation of a Metropolis chain on a normal, as bench/bindings/callback.c measures them.
#include <sampling/sampling.hpp>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <limits>

int main() try {
  constexpr int kEvaluations = 4000000;
  constexpr std::size_t kRuns = 5;
  sampling::Target target(1);
  target.set_log_density([](sampling::Point x) { return -x[0] * x[0] / 2; });
  sampling::Mcmc mcmc(target, "metropolis", 1, {{"chains", 1}, {"thin", kEvaluations}});
  mcmc.run(0);
  double best = std::numeric_limits<double>::infinity();
  for (std::size_t run = 1; run <= kRuns; ++run) {
    const auto start = std::chrono::steady_clock::now();
    mcmc.run(run);
    const std::chrono::duration<double, std::nano> elapsed = std::chrono::steady_clock::now() - start;
    best = std::min(best, elapsed.count() / kEvaluations);
  }
  std::printf("%.1f\n", best);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

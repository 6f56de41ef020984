#include <numeric>

#include "../common.hpp"
#include "chain.hpp"

size_t our_chain(const ChainRequest* request) {
  const Options options({{"chains", 1}, {"first_chain", request->chain}});
  sampling_target* target = nullptr;
  sampling_mcmc* mcmc = nullptr;
  sampling_draws* draws = nullptr;
  call(sampling_target_new, request->dim, request->user, &target);
  sampling_target_set_gradient(target, request->gradient);
  call(sampling_mcmc_new, target, "nuts", request->seed, options.get(), &mcmc);
  call(sampling_mcmc_run, mcmc, size_t{0});
  request->warmed_up(request->user);
  call(sampling_mcmc_run, mcmc, request->count);
  call(sampling_mcmc_take, mcmc, &draws);
  std::copy_n(sampling_draws_values(draws), request->count * request->dim, request->draws);
  const double* divergent = sampling_draws_statistic(draws, "divergent");
  const double divergences = std::accumulate(divergent, divergent + request->count, 0.0);
  sampling_draws_free(draws);
  sampling_mcmc_free(mcmc);
  sampling_target_free(target);
  return static_cast<size_t>(divergences);
}

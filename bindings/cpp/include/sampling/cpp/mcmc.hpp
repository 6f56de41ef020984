// Markov chain Monte Carlo. See mcmc.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string_view>
#include <vector>

#include "bytes.hpp"
#include "detail/guarded.hpp"
#include "draws.hpp"
#include "options.hpp"
#include "span.hpp"
#include "target.hpp"

namespace sampling {
inline namespace v1 {

/// A set of chains. After any exception the finished iterations remain, and the same call resumes exactly.
class Mcmc {
 public:
  /// Copies the target and options. Methods: "nuts", "hmc", "mala", "metropolis", "slice" and "gibbs".
  Mcmc(const Target& target, std::string_view method, std::uint64_t seed, const Options& options = {})
      : handle_(detail::make_scoped<sampling_mcmc>(detail::Routing::one_call, sampling_mcmc_new, target, method, seed,
                                                   options)) {}

  /// Warms up, then goes on until every chain holds `count` draws not yet taken.
  void run(std::size_t count) { detail::call(sampling_mcmc_run, handle_.write(), count); }

  /// Goes on until every chain has finished that many iterations, warm-up included.
  void run_to(std::uint64_t iteration) { detail::call(sampling_mcmc_run_to, handle_.write(), iteration); }

  /// Hands over as many draws of each chain as the shortest holds.
  Draws take() { return take(handle_.write()); }

  /// run, and then take.
  Draws sample(std::size_t count) {
    const auto sampler = handle_.write();
    detail::call(sampling_mcmc_run, sampler, count);
    return take(sampler);
  }

  /// A quantity of one chain, such as "step_size" or "inverse_metric".
  std::vector<double> get(std::size_t chain, std::string_view name) const {
    return detail::fetch<double>(sampling_mcmc_get, handle_.read(), chain, name);
  }

  /// The options that it runs by, with the defaults as they came out for its target. A proposal is left out.
  SettingValues settings() const {
    return detail::values_in(detail::make<sampling_options>(sampling_mcmc_settings, handle_.read()));
  }

  /// A checkpoint, in a file that is replaced atomically or in memory.
  void save(const std::filesystem::path& path) const {
    detail::call(sampling_mcmc_save, handle_.read(), path.string());
  }
  Bytes serialize() const { return Bytes(detail::make<sampling_bytes>(sampling_mcmc_serialize, handle_.read())); }

  /// Goes to a checkpoint of a sampler with the same target, method and seed, and takes on its settings.
  void load(const std::filesystem::path& path, const Options& options = {}) {
    detail::call(sampling_mcmc_load, handle_.write(), path.string(), options);
  }
  void restore(Span<const std::uint8_t> bytes, const Options& options = {}) {
    detail::call(sampling_mcmc_restore, handle_.write(), bytes.size(), bytes.data(), options);
  }

 private:
  static Draws take(const detail::Lease<sampling_mcmc>& sampler) {
    return Draws(detail::make<sampling_draws>(sampling_mcmc_take, sampler));
  }

  detail::Guarded<sampling_mcmc> handle_;
};

}  // namespace v1
}  // namespace sampling

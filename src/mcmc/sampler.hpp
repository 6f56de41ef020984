// The driver: several chains of one method, run in turns on one thread or many.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "core/options.hpp"
#include "mcmc/chain.hpp"
#include "mcmc/draw_store.hpp"
#include "results/draws.hpp"

namespace sampling {

OptionTable sampler_options();

class Sampler {
 public:
  Sampler(const Target& target, const Method& method, uint64_t seed, const Options& options);

  void run(size_t count);
  Draws take();
  std::vector<double> get(size_t chain, std::string_view name) const;

 private:
  Sampler(const Target& target, const Method& method, uint64_t seed, const Settings& settings);

  uint64_t iterations_wanted(size_t chain, size_t count) const;
  void advance(size_t chain, uint64_t iterations, Job& job);

  std::unique_ptr<const Target> target_;  // chains refer to it
  size_t threads_;
  size_t first_chain_;
  size_t thin_;
  ProgressCallback progress_;
  DrawStore store_;
  std::vector<Chain> chains_;
};

}  // namespace sampling

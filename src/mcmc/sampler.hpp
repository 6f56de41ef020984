// A run of one method: its chains, and the draws that they hold.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/options.hpp"
#include "mcmc/draw_store.hpp"
#include "mcmc/setup.hpp"
#include "results/draws.hpp"

namespace sampling {

OptionTable restore_options();

class Sampler {
 public:
  // The method must outlive it.
  Sampler(const Target& target, const Method& method, uint64_t seed, const Options& options);

  // Until each chain holds `count` draws, or has finished `iteration` iterations.
  void run(size_t count);
  void run_to(uint64_t iteration);

  Team& team() const { return setup_->team(); }

  Draws take();
  std::vector<double> get(size_t chain, std::string_view name) const;
  // Those that have an effect, as a bag that makes the same sampler.
  Options settings() const;

  void save(Archive& archive) const;
  // Reads the archive to its end. If it fails, nothing has changed.
  void restore(Archive& archive, const Options& options);

 private:
  // Members of a team load their checkpoints alone, so each later call checks that they are of one run.
  void agree(std::string_view call) const;
  std::shared_ptr<const Origin> origin();
  void add_warnings(Draws& draws) const;

  std::shared_ptr<const Setup> asked_;  // as the caller made it, which each checkpoint must agree with
  std::shared_ptr<const Setup> setup_;  // the same, until one is loaded
  DrawStore store_;
  std::vector<Group> groups_;             // one for each chain that is here
  std::string fingerprint_;               // of the run, in a team
  std::shared_ptr<const Origin> origin_;  // once warm-up is over
};

}  // namespace sampling

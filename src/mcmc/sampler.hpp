// The driver: several chains of one method, run in turns on one thread or many.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "core/options.hpp"
#include "mcmc/chain.hpp"
#include "mcmc/draw_store.hpp"
#include "results/draws.hpp"

namespace sampling {

OptionTable sampler_options();
OptionTable restore_options();

class Sampler {
 public:
  Sampler(const Target& target, const Method& method, uint64_t seed, const Options& options);

  // Until each chain holds `count` draws, or has finished `iteration` iterations.
  void run(size_t count);
  void run_to(uint64_t iteration);

  Team& team() const { return team_ ? *team_ : Team::alone(); }

  Draws take();
  std::vector<double> get(size_t chain, std::string_view name) const;

  void save(Archive& archive) const;
  // Reads the archive to its end. If it fails, nothing has changed.
  void restore(Archive& archive, const Options& options);

 private:
  // How many more iterations a chain needs.
  using Shortfall = std::function<uint64_t(size_t chain)>;

  Sampler(const Target& target, const Method& method, uint64_t seed, const Settings& settings,
          std::shared_ptr<Team> shared);

  void make_chains(const Settings& settings);
  void drive(const Shortfall& shortfall);
  void drive_in_lockstep(const Shortfall& shortfall, size_t workers, Job& job);
  void record(size_t chain, const StepInfo& info, Job& job);
  std::shared_ptr<const Origin> origin();

  std::unique_ptr<const Target> target_;  // chains refer to it
  Recipe recipe_;
  uint64_t seed_;
  size_t threads_;
  std::shared_ptr<Team> team_;
  size_t first_chain_;
  size_t chain_count_;  // of the whole team
  Share own_;           // the chains that are here, perhaps none
  Origin run_;          // without its chains
  ProgressCallback progress_;
  DrawStore store_;
  std::vector<Chain> chains_;
  std::vector<Fact> facts_;
  std::shared_ptr<const Origin> origin_;  // once warm-up is over
};

}  // namespace sampling

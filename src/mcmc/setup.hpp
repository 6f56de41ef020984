// All that is settled when a sampler is made: the target, the method, and what each option came to.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "mcmc/group.hpp"
#include "model/recorder.hpp"

namespace sampling {

OptionTable sampler_options();

// Its recipe, its recorder and the groups made from it refer to its target, so it does not move.
struct Setup {
  Setup(const Target& source, const Method& chosen, uint64_t first_seed, const Options& options);
  Setup(const Setup&) = delete;
  Setup& operator=(const Setup&) = delete;

  Team& team() const { return shared_team ? *shared_team : Team::alone(); }
  const Setting* find(std::string_view name) const;

  // The group of one of this process's chains, which count from 0 here.
  Group make_group(size_t own_chain) const;

  Target target;
  const Method& method;
  uint64_t seed;
  ProgressCallback progress;
  std::shared_ptr<Team> shared_team;
  Recipe recipe;
  size_t threads;
  size_t warmup = 0;
  size_t thin;
  size_t first_chain;
  size_t chains;  // of the whole team
  Share own;      // the chains that are here, perhaps none
  Recorder recorder;
  std::vector<Setting> settings;

 private:
  Setup(const Target& source, const Method& chosen, uint64_t first_seed, const Options& options, Settings&& read);
  std::span<const double> start_of(size_t chain) const;
  void check_starts() const;
};

}  // namespace sampling

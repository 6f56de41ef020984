// The start of a checkpoint, which says what run it is of.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "mcmc/checkpoint/facts.hpp"
#include "mcmc/setup.hpp"

namespace sampling {

// A setting with no callback in it.
struct StoredSetting {
  static StoredSetting of(const Setting& setting);

  // Whether only a sampler that is given it again can have it: a proposal, or a list of which a digest was kept.
  bool is_token() const { return name.ends_with("proposal") || text.starts_with('#'); }
  // The value, or a digest of it.
  Fact fact() const { return {name, text.empty() ? digest(std::vector(list)) : text}; }

  void persist(Archive& archive);

  std::string name;
  bool given = false;
  std::string text;  // a number, a choice or the kind of a proposal; empty for a list
  std::vector<double> list = {};
};

struct Head {
  static Head of(const Setup& setup, std::span<const StatisticSpec> statistics);
  // Of either format. Fails unless it has the target, method and seed of `own`.
  static Head load(Archive& archive, const Setup& own);

  // The run that was stored, with the callbacks, threads and team of `own`. Fails if `own` was given an option that
  // says otherwise.
  std::unique_ptr<const Setup> resumed(const Setup& own) const;

  // Those that the run has recorded from its start, which may be fewer than its method records today.
  std::vector<StatisticSpec> statistics_of(const Recipe& recipe) const;

  // A short text that is the same for all the members of a team, and differs between runs.
  std::string fingerprint() const;

  void persist(Archive& archive);

  std::vector<Fact> facts;  // what the sampler that loads it must agree with
  std::vector<StoredSetting> settings;
  Share chains;          // the numbers of those in this checkpoint, which may be a member's part of the run
  bool of_team = false;  // whether the settings count the chains of a whole team
  std::vector<std::string> statistics;
};

}  // namespace sampling

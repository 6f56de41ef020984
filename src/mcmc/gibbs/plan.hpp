// The updates that make up a Gibbs sweep.
#pragma once

#include <cstddef>
#include <deque>
#include <vector>

#include "mcmc/gibbs/conditional.hpp"
#include "mcmc/gibbs/inner_chain.hpp"

namespace sampling {

// The blocks of the model, and a last one of "slice" for any coordinates that are in none.
std::vector<Block> covering_blocks(const Model& model);

// All chains share it.
struct SweepPlan {
  // One coordinate of a conditional, or all of a joint one; or, with no block, a step of an inner method.
  struct Update {
    const Block* block;
    size_t index;
  };

  SweepPlan(const Model& whole, const Relaxation& wanted, Settings& settings);

  std::vector<StatisticSpec> statistics() const;
  size_t default_warmup() const;
  std::vector<TuningOption> tuning_options() const;
  Fact fact() const;

  Model model;
  Relaxation relaxation;
  bool random_scan;
  std::vector<Update> updates;
  std::deque<InnerMethod> inner_methods;
};

bool records(const Recipe& recipe, const StatisticSpec& statistic);

}  // namespace sampling

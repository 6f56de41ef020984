// The updates that make up a Gibbs sweep.
#pragma once

#include <cstddef>
#include <deque>
#include <vector>

#include "mcmc/gibbs/conditional.hpp"
#include "mcmc/gibbs/inner_chain.hpp"

namespace sampling {

// All chains share it. The target must outlive it.
struct SweepPlan {
  // One coordinate of a conditional, or all of a joint one; or, with no block, a step of an inner method.
  struct Update {
    const Block* block;
    size_t index;
  };

  // Coordinates that are in no block make a last one, of "slice".
  SweepPlan(const Target& whole, const Relaxation& wanted, bool random);

  std::vector<StatisticSpec> statistics() const;
  size_t default_warmup() const;
  Fact fact() const;

  const Target& target;
  Relaxation relaxation;
  bool random_scan;
  std::vector<Update> updates;
  std::deque<InnerMethod> inner_methods;
  std::vector<size_t> block_numbers;  // of the inner methods
};

bool records(const Recipe& recipe, const StatisticSpec& statistic);

}  // namespace sampling

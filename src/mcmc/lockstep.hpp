// Chains that step together, with one call of a batch density for all.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "mcmc/chain.hpp"

namespace sampling {

class Lockstep {
 public:
  // For up to `most` chains at a time.
  Lockstep(const Target& target, size_t most);

  // One iteration of each chosen chain, with the result that it would have had alone. After a failure, each has either
  // been passed to `finished` or is as it was.
  void iterate(std::span<Chain> chains, std::span<const size_t> chosen, Job& job,
               const std::function<void(size_t chain, const StepInfo& info)>& finished);

 private:
  const Target& target_;
  std::vector<double> points_;
  std::vector<double> values_;
  std::vector<size_t> rows_;  // of each chosen chain in the batch
};

}  // namespace sampling

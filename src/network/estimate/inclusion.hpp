// Inclusion probabilities that follow from a first stage of equal probabilities (Frank 1977, 2011).
#pragma once

#include <cstddef>
#include <vector>

#include "network/sample.hpp"

namespace sampling {

// An item is in the sample if the first stage draws any of a set of units, or if it draws all of them.
enum class Needs { any, all };

class Inclusion {
 public:
  // For sets of up to `largest` units.
  Inclusion(const FirstStage& stage, Needs needs, size_t largest, Pulse& pulse);

  double probability(size_t units) const;

  // What y_a y_b / (pi_a pi_b) is multiplied by in Horvitz and Thompson's variance estimate, for items whose sets have
  // these sizes and share so many units. It is 0 for a pair that cannot be sampled together.
  double pair_factor(size_t a, size_t b, size_t shared) const;

 private:
  Needs needs_;
  std::vector<double> logs_;  // of the chance that none, or all, of so many units are drawn
};

}  // namespace sampling

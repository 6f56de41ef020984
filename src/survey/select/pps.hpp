// Selection with given inclusion probabilities (Tille 2006, Sampling Algorithms). Each returns ascending indices.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/progress.hpp"
#include "random/rng.hpp"

namespace sampling {

// Proportional to the sizes but at most 1, and summing to n. At least n sizes must be positive.
void pps_probabilities(std::span<const double> sizes, double n, std::span<double> out, Pulse& pulse);

// What is left to chance once units of probability 0 and 1 are set aside.
struct Lottery {
  // The probabilities sum to a whole number.
  explicit Lottery(std::span<const double> probabilities);

  // The certain units and these, ascending.
  std::vector<int64_t> with_certain(std::vector<int64_t> drawn) const;

  std::vector<int64_t> certain;
  std::vector<int64_t> open;
  size_t wanted = 0;  // of the open units
};

std::vector<int64_t> select_poisson(Rng& rng, std::span<const double> probabilities);

// In random order, which brings it near to the design of greatest entropy (Deville and Tille 1998).
std::vector<int64_t> select_pivotal(Rng& rng, std::span<const double> probabilities);

// In the given order (Madow 1949).
std::vector<int64_t> select_pps_systematic(Rng& rng, std::span<const double> probabilities);

}  // namespace sampling

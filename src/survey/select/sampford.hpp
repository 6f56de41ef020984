// Sampford's design (1967). A sample s of the fixed size has the probability that Poisson sampling gives it, times the
// sum over s of 1 - pi, times a constant.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "numeric/linear_algebra.hpp"
#include "random/rng.hpp"

namespace sampling {

// Ascending. It takes O(population x sqrt(sample)).
std::vector<int64_t> select_sampford(Rng& rng, std::span<const double> probabilities);

// Of distinct units, with their own probabilities on the diagonal.
Matrix sampford_joint(std::span<const double> probabilities, std::span<const int64_t> units);

// Fails unless the caller's arguments suit sampford_joint.
void check_sampford_arguments(std::span<const double> probabilities, std::span<const int64_t> units);

}  // namespace sampling

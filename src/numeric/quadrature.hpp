// Fixed rules for integrals of smooth functions, and Sobol's points for those of many variables.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace sampling {

struct Node {
  double at;
  double weight;
};

// Gauss and Legendre's on [0, 1], exact up to degree 29.
const std::array<Node, 15>& gauss_legendre();

double integrate(double low, double high, const auto& f) {
  double sum = 0;
  for (const Node node : gauss_legendre()) sum += node.weight * f(low + (high - low) * node.at);
  return (high - low) * sum;
}

inline constexpr size_t kSobolMaxDim = 3667;
inline constexpr size_t kSobolBits = 32;

// The direction numbers of Joe and Kuo (2008) as 64-bit fractions, [bit][coordinate]. GSL has only 40 coordinates.
std::vector<uint64_t> sobol_directions(size_t dim);

}  // namespace sampling

// A fixed rule for integrals of smooth functions.
#pragma once

#include <array>

namespace sampling {

struct Abscissa {
  double at;
  double weight;
};

// Gauss and Legendre's on [0, 1], exact up to degree 29.
const std::array<Abscissa, 15>& gauss_legendre();

double integrate(double low, double high, const auto& f) {
  double sum = 0;
  for (const Abscissa node : gauss_legendre()) sum += node.weight * f(low + (high - low) * node.at);
  return (high - low) * sum;
}

}  // namespace sampling

// Gamma draws for a shape of at least 1 (Marsaglia and Tsang 2000, "A simple method for generating gamma variables").
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "random/ziggurat.hpp"

namespace sampling {

// d (1 + t)^3, for t = c x and a normal x, is accepted with log probability 3 d (log(1 + t) - t + t^2 / 2 - t^3 / 3).
// The remainder of that series gives a squeeze that tightens as the shape grows. A round succeeds with probability
// above 0.95.
struct GammaMethod {
  explicit GammaMethod(double shape) : d(shape - 1.0 / 3), c(1 / std::sqrt(9 * d)) {}

  // From two words of the main stream; any further round draws from `side`.
  double draw(uint64_t first, uint64_t second, Xoshiro& side) const {
    for (;; first = side.next(), second = side.next()) {
      const double t = c * normal->draw(first, side);
      const double root = 1 + t;
      const double u = uniform_from(second);
      if (u * std::min(1.0, root) > 0.75 * d * ((t * t) * (t * t)) ||
          (root > 0 && std::log(1 - u) < 3 * d * (std::log1p(t) - t * (1 - t * (0.5 - t / 3))))) {
        return d * (root * root * root);
      }
    }
  }

  double d;
  double c;
  const Ziggurat* normal = &Ziggurat::normal();
};

}  // namespace sampling

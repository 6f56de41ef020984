// Gamma draws for a shape of at least 1 (Marsaglia and Tsang 2000, "A simple method for generating gamma variables").
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

#include "random/ziggurat.hpp"

namespace sampling {

// d (1 + t)^3, for t = c x and a normal x, is accepted with probability exp(-q), where q is 3 d times the integral of
// s^3 / (1 + s) from 0 to t. A round succeeds with probability above 0.95.
//
// Since 1 / (1 + s) is convex, q lies between 3 d t^4 / 4 times 1 / (1 + 0.8 t) and times (1 + 0.2 t) / (1 + t). Those
// bounds settle nearly every round with no logarithm.
struct GammaMethod {
  explicit GammaMethod(double shape) : d(shape - 1.0 / 3), c(1 / std::sqrt(9 * d)) {}
  GammaMethod(double known_d, double known_c, const Ziggurat* table) : d(known_d), c(known_c), normal(table) {}

  // From two words of the main stream; any further round draws from `side`.
  double draw(uint64_t first, uint64_t second, Xoshiro& side) const {
    for (;; first = side.next(), second = side.next()) {
      const double t = c * normal->draw(first, side);
      const double root = 1 + t;
      const double u = uniform_from(second);
      const double most = ((t * t) * (t * t)) * (d * (0.375 + 0.075 * t));  // q (1 + t) / 2 is at most this
      if (root > 0 && (u * (root + most) > most + most || passes_narrowly(t, u))) return d * (root * root * root);
    }
  }

  bool passes_narrowly(double t, double u) const {
    const double least = 0.75 * d * ((t * t) * (t * t)) / (1 + 0.8 * t);
    const double odds = least * (1 + least * (0.5 + least * (1.0 / 6)));
    return u * (1 + odds) > odds && std::log(1 - u) < 3 * d * (std::log1p(t) - t * (1 - t * (0.5 - t / 3)));
  }

  double d;
  double c;
  const Ziggurat* normal = &Ziggurat::normal();
};

// Draws whose shapes repeat with a period, as the parts of a beta, a t or a Dirichlet do. Each array has an entry for
// each place in the period and then begins again, for kLanes more.
struct GammaCycle {
  size_t period;
  const double* d;  // 0 where a normal is wanted in place of a gamma
  const double* c;
  const double* rates;  // if not null, each draw comes with an exponential times its rate
  const Ziggurat* normal = &Ziggurat::normal();

  double draw(size_t place, uint64_t first, uint64_t second, Xoshiro& side) const {
    return d[place] == 0 ? normal->draw(first, side)
                         : GammaMethod(d[place], c[place], normal).draw(first, second, side);
  }
};

}  // namespace sampling

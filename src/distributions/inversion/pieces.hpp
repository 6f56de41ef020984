// The inverse of a CDF as polynomials (Derflinger, Hoermann and Leydold 2010).
#pragma once

#include <array>
#include <vector>

#include "distributions/inversion/integration.hpp"

namespace sampling {

// x as a quintic in t, which runs from 0 to 1 as u crosses the piece. It fills one cache line.
struct alignas(64) Piece {
  double first_u;
  double per_u;
  std::array<double, 6> coefficients;

  double at(double t) const {
    const auto& c = coefficients;
    return c[0] + t * (c[1] + t * (c[2] + t * (c[3] + t * (c[4] + t * c[5]))));
  }
  double quantile(double u) const { return at((u - first_u) * per_u); }
  double slope(double t) const {
    const auto& c = coefficients;
    return c[1] + t * (2 * c[2] + t * (3 * c[3] + t * (4 * c[4] + t * 5 * c[5])));
  }
};

struct Pieces {
  std::vector<Piece> pieces;  // ascending
  double u_error;             // as estimated, with that of the integral
};

Pieces invert(const Integral& integral, double u_error);

}  // namespace sampling

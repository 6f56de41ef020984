// A change of directions.
#pragma once

#include <cmath>
#include <span>

#include "numeric/linear_algebra.hpp"

namespace sampling {

// New directions as rows of multiples of the old, and the inverse of that matrix, transposed.
struct Turn {
  Matrix forward;
  Matrix dual;

  // Takes directions and their duals on to the new ones. They are empty if they are the coordinates.
  void apply(Matrix& directions, Matrix& duals, Pulse& pulse) const {
    const bool turned = directions.rows() > 0 && duals.rows() > 0;
    Matrix new_directions = turned ? product(forward, directions, pulse) : forward;
    duals = turned ? product(dual, duals, pulse) : dual;
    directions = std::move(new_directions);
  }
};

// L^(1/2) V diag(units), from the eigensystem of a covariance in those units.
inline Turn principal_turn(const Eigensystem& system, std::span<const double> units) {
  Turn turn{system.vectors, system.vectors};
  for (size_t k = 0; k < units.size(); ++k) {
    for (size_t i = 0; i < units.size(); ++i) {
      turn.forward(k, i) *= std::sqrt(system.values[k]) * units[i];
      turn.dual(k, i) /= std::sqrt(system.values[k]) * units[i];
    }
  }
  return turn;
}

}  // namespace sampling

// The eigensystem of a large symmetric matrix, in steps that can be stopped between. Eigen's takes seconds for 1,000
// rows, and cannot be interrupted.
#pragma once

#include <optional>

#include "numeric/linear_algebra.hpp"

namespace sampling {

// As `eigensystem`, for a finite matrix of at least two rows.
std::optional<Eigensystem> large_eigensystem(Matrix symmetric, Pulse& pulse);

}  // namespace sampling

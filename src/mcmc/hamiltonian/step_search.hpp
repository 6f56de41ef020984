// Finding a first leapfrog step size.
#pragma once

#include "mcmc/hamiltonian/dynamics.hpp"

namespace sampling {

// Doubles or halves the current step size until the acceptance of one step from `point` crosses 0.8.
// Where little tuning will follow, `careful` tries several momenta and counts an energy error of either sign.
// Fails if no step is too large, or none small enough.
double search_step_size(Dynamics& dynamics, const Point& point, bool careful, Particle& probe, Rng& rng,
                        Density& density);

}  // namespace sampling

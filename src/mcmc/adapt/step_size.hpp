// Finding and tuning the leapfrog step size.
#pragma once

#include <cstddef>

#include "mcmc/hamiltonian/dynamics.hpp"

namespace sampling {

// Doubles or halves the current step size until the acceptance of one step from `point` crosses 0.8.
// Where little tuning will follow, `careful` tries several momenta and counts an energy error of either sign.
// Fails if no step is too large, or none small enough.
double search_step_size(Dynamics& dynamics, const Point& point, bool careful, Particle& probe, Rng& rng,
                        Density& density);

// Stochastic approximation (Robbins and Monro 1951) of the step size at which a statistic has a wanted mean, with
// averaging of the iterates (Polyak and Juditsky 1992).
class StepSizeTuner {
 public:
  void move_to(double step_size);

  // Takes the acceptance of the last iteration, and returns the next step size.
  double update(double acceptance, double target);

  // The gain falls as iterations pass. This raises it again, for when the metric has jumped.
  void hasten();

  // Begins a new average from the next update.
  void forget() { count_ = 0; }
  double average() const;

  void persist(Archive& archive) { archive(age_, log_step_, log_average_, count_); }

 private:
  double age_ = 0;
  double log_step_ = 0;
  double log_average_ = 0;
  size_t count_ = 0;
};

}  // namespace sampling

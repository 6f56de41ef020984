#include "mcmc/hamiltonian/step_search.hpp"

#include <cmath>

#include "core/error.hpp"
#include "mcmc/adapt/step_size.hpp"

namespace sampling {

double search_step_size(Dynamics& dynamics, const Point& point, bool careful, Particle& probe, Rng& rng,
                        Density& density) {
  const auto accepted = [&](double step) {
    const int trials = careful ? 8 : 1;
    double sum = 0;
    for (int trial = 0; trial < trials; ++trial) {
      const double before = dynamics.launch(point, rng, probe);
      const double error =
          dynamics.leapfrog(step, probe, probe.momentum.data(), probe.momentum.data(), density) - before;
      sum += careful ? 2 / (1 + std::exp(std::abs(error))) : std::exp(-error);
    }
    return sum / trials > 0.8;
  };

  double step = dynamics.step_size;
  if (accepted(step)) {
    while (accepted(2 * step)) {
      step *= 2;
      if (step < kLargestStep) continue;
      fail(SAMPLING_BAD_DENSITY, "The density looks improper: it does not fall off however far the sampler steps from ",
           point_text(density.constrained(point)), ". Add a prior, or declare bounds.");
    }
    return step;
  }
  do {
    step /= 2;
    if (step > kSmallestStep) continue;
    fail(SAMPLING_NUMERICAL_FAILURE, "No step from ", point_text(density.constrained(point)),
         " is small enough to be accepted. The log density there is ", point.user_log_density,
         ". If that is far below its usual values, give a better \"start\"; otherwise it must be continuous and must "
         "not be random.");
  } while (!accepted(step));
  return step;
}

}  // namespace sampling

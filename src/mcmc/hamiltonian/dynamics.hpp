// Hamiltonian dynamics and the leapfrog integrator. With inverse mass A A', momenta are kept multiplied by A'. They are
// then standard normal, and serve as their own velocities in the kinetic energy and the U-turn tests.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "mcmc/hamiltonian/metric.hpp"
#include "mcmc/kernel.hpp"
#include "model/density.hpp"
#include "numeric/vector_kernels.hpp"

namespace sampling {

// The end of a trajectory.
struct Particle {
  explicit Particle(size_t dim) : point(dim), force(dim), momentum(dim) {}

  Point point;
  Vector force;  // A' times the gradient
  Vector momentum;
};

class Dynamics {
 public:
  Dynamics(Metric first_metric, double first_step_size)
      : metric(std::move(first_metric)), step_size(first_step_size), scratch_(metric.scales().size()) {}

  Metric metric;
  double step_size;
  size_t depth_limit = SIZE_MAX;  // warm-up keeps trajectories to 2^depth_limit points while the metric is poor

  // Puts the particle at `point` with a fresh momentum, and returns its energy.
  double launch(const Point& point, Rng& rng, Particle& particle) {
    rng.fill_normal(particle.momentum);
    particle.momentum.clear_padding();
    particle.point.position.assign(point.position);
    return 0.5 * kernels_.kick(metric.factor(), 0, point.gradient.data(), particle.force.data(),
                               particle.momentum.data(), scratch_.data()) -
           point.log_density;
  }

  // Moves the particle one step, backwards in time if that is negative, and returns its energy: +inf at a rejected
  // point. The momentum is read at `from` and written at `to`, so that a tree can keep it without a copy.
  double leapfrog(double step, Particle& particle, const double* from, double* to, Density& density) {
    Point& point = particle.point;
    kernels_.kick_and_drift(metric.factor(), step, particle.force.data(), from, to, point.position.data(),
                            scratch_.data());
    if (density.evaluate(point) != Verdict::usable) return kInfinity;
    const double twice_kinetic =
        kernels_.kick(metric.factor(), step, point.gradient.data(), particle.force.data(), to, scratch_.data());
    if (std::isfinite(twice_kinetic)) [[likely]]
      return 0.5 * twice_kinetic - point.log_density;
    density.reject_gradient(point);
    return kInfinity;
  }

 private:
  Vector scratch_;
  const VectorKernels& kernels_ = vector_kernels();
};

}  // namespace sampling

// Hamiltonian dynamics and the leapfrog integrator. With inverse mass A A', momenta are kept multiplied by A'. They are
// then standard normal, and serve as their own velocities in the kinetic energy and the U-turn tests.
#pragma once

#include <algorithm>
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

  // The same, with each component of the force cut so that half a step changes the momentum by at most `most_kick`. The
  // step stays reversible and keeps volume, so a Metropolis test of its energy is still exact.
  double limited_leapfrog(double most_kick, Particle& particle, Density& density) {
    const double most_force = 2 * most_kick / step_size;
    const auto limited = [most_force](double force) { return std::min(std::max(force, -most_force), most_force); };
    Point& point = particle.point;
    Vector& momentum = particle.momentum;
    for (double& force : particle.force) force = limited(force);
    kernels_.kick_and_drift(metric.factor(), step_size, particle.force.data(), momentum.data(), momentum.data(),
                            point.position.data(), scratch_.data());
    if (density.evaluate(point) != Verdict::usable) return kInfinity;
    if (!std::isfinite(kernels_.kick(metric.factor(), 0, point.gradient.data(), particle.force.data(), momentum.data(),
                                     scratch_.data()))) {
      density.reject_gradient(point);
      return kInfinity;
    }
    for (size_t i = 0; i < momentum.size(); ++i) momentum[i] += step_size / 2 * limited(particle.force[i]);
    return 0.5 * kernels_.dot(padded(momentum.size()), momentum.data(), momentum.data()) - point.log_density;
  }

 private:
  Vector scratch_;
  const VectorKernels& kernels_ = vector_kernels();
};

}  // namespace sampling

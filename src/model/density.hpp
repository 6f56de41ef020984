// A target as a sampler sees it: on the unconstrained scale, with every call checked and counted.
#pragma once

#include <cstdint>
#include <span>

#include "core/parallel.hpp"
#include "model/bounds.hpp"
#include "model/target.hpp"
#include "numeric/vector.hpp"

namespace sampling {

// A position on the unconstrained scale, and the density there.
struct Point {
  explicit Point(size_t dim) : position(dim), gradient(dim) {}

  void assign(const Point& other) {
    position.assign(other.position);
    gradient.assign(other.gradient);
    log_density = other.log_density;
    user_log_density = other.user_log_density;
  }

  Vector position;
  Vector gradient;
  double log_density = -kInfinity;       // with the log Jacobian
  double user_log_density = -kInfinity;  // as the callback gave it
};

struct CallCounts {
  uint64_t evaluations = 0;
  uint64_t zero_density = 0;
  uint64_t not_a_number = 0;
};

// One for each chain. The target must outlive it.
class Density {
 public:
  explicit Density(const Target& target);

  const Target& target() const { return target_; }
  CallCounts& counts() { return counts_; }
  const CallCounts& counts() const { return counts_; }

  // Evaluations stop when this job does.
  void attach(Job& job) { job_ = &job; }

  // Fills in the log density and gradient at point.position. A rejected point gets -inf and no gradient.
  Verdict evaluate(Point& point);

  // For a sampler that finds the gradient of a usable point not finite: counts a NaN there as one in the density.
  void reject_gradient(const Point& point);

  // The point on the caller's scale. It lasts until the next call.
  std::span<const double> constrained(const Point& point);

  void unconstrain(std::span<const double> x, Point& point) const { transform_.unconstrain(x, point.position); }

  void place_start(Point& point) const { transform_.place_start(point.position); }

 private:
  Verdict reject(Point& point, Verdict verdict);

  const Target& target_;
  Transform transform_;
  Vector constrained_;
  CallCounts counts_;
  Job* job_ = nullptr;
};

}  // namespace sampling

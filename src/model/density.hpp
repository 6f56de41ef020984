// A target as a sampler sees it: on the sampler's scale, with every call checked and counted.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "core/archive.hpp"
#include "core/parallel.hpp"
#include "model/bounds.hpp"
#include "model/target.hpp"
#include "numeric/vector.hpp"

namespace sampling {

// What a method sees of its target.
enum class View {
  gradient,      // the log density and its gradient, on the unconstrained scale
  value,         // the log density alone, on that scale
  caller_value,  // the log density on the caller's scale, where bounds only reject
};

// A position on the sampler's scale, and the density there.
struct Point {
  explicit Point(size_t dim, View view = View::gradient) : position(dim), gradient(view == View::gradient ? dim : 0) {}

  void assign(const Point& other) {
    position.assign(other.position);
    gradient.assign(other.gradient);
    log_density = other.log_density;
    user_log_density = other.user_log_density;
  }

  void persist(Archive& archive) { archive(position, gradient, log_density, user_log_density); }

  Vector position;
  Vector gradient;
  double log_density = -kInfinity;       // with the log Jacobian
  double user_log_density = -kInfinity;  // as the callback gave it
};

// Two builds of one formula may round differently.
inline bool same_log_density(double a, double b) { return std::abs(a - b) <= 1e-6 + 1e-9 * std::abs(b); }

struct CallCounts {
  uint64_t evaluations = 0;
  uint64_t zero_density = 0;
  uint64_t not_a_number = 0;

  void persist(Archive& archive) { archive(evaluations, zero_density, not_a_number); }
};

// One for each chain. The target must outlive it. A target with no callback has log density 0 inside its bounds.
class Density {
 public:
  Density(const Target& target, View view);

  const Target& target() const { return target_; }
  CallCounts& counts() { return counts_; }
  const CallCounts& counts() const { return counts_; }

  // Evaluations stop when this job does.
  void attach(Job& job) { job_ = &job; }
  Job& job() const { return *job_; }

  // Fills in the log density and gradient at point.position. A rejected point gets -inf and no gradient.
  Verdict evaluate(Point& point);

  // The same in two halves, for a caller that gets the value itself. `locate` gives the point on the caller's scale, or
  // rejects it and gives nothing. `record` then takes what the callback said there.
  std::span<const double> locate(Point& point);
  Verdict record(Point& point, int code, double value);

  // For a point whose value on the caller's scale is known, and whose gradient is not wanted.
  Verdict assume(Point& point, double value);

  // For a sampler that finds the gradient of a usable point not finite: counts a NaN there as one in the density.
  void reject_gradient(const Point& point);

  // The point on the caller's scale. It lasts until the next call.
  std::span<const double> constrained(const Point& point);

  void unconstrain(std::span<const double> x, Point& point) const { transform_.unconstrain(x, point.position); }

  // Turns a position drawn on the unconstrained scale into a start.
  void place_start(Point& point) const;

 private:
  Verdict admit(Point& point, double value);
  Verdict reject(Point& point, Verdict verdict);

  const Target& target_;
  View view_;
  Transform transform_;
  Vector constrained_;
  Vector unwanted_gradient_;
  double log_jacobian_ = 0;  // at the point last located
  CallCounts counts_;
  Job* job_ = nullptr;
};

}  // namespace sampling

// A log density that others can be built from. model/composed.hpp has the ways of building.
#pragma once

#include <cstdint>
#include <span>

#include "core/archive.hpp"
#include "core/real.hpp"

namespace sampling {

// What is known of a point, apart from the faults that end the call.
enum class Verdict { usable, zero_density, not_a_number };

// A log density at one point, with the parts of it that samplers keep.
struct Level {
  double log_density = -kInfinity;
  double user_log_density = -kInfinity;  // without the Jacobian of the sampler's space
  double log_likelihood = 0;             // of a tempered density: what the two above gain for each unit of beta
};

// Each chain has its own, since evaluating may use scratch space.
class LogDensity {
 public:
  virtual ~LogDensity() = default;

  // Writes the gradient too, unless that span is empty. Neither output means anything unless the point is usable.
  // An entry of the gradient that a callback leaves unwritten stays NaN if it was.
  virtual Verdict evaluate(std::span<const double> x, std::span<double> gradient, Level& level) = 0;
};

}  // namespace sampling

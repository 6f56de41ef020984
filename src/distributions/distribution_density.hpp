// A distribution as a log density that others can be built from.
#pragma once

#include <span>

#include "distributions/distribution.hpp"
#include "model/log_density.hpp"

namespace sampling {

// Its gradient is a central difference. That depends on the point alone, so a kernel that follows it stays exact.
class DistributionDensity final : public LogDensity {
 public:
  // `nudges` has the step of the difference for each coordinate. Both must outlive it.
  DistributionDensity(const Distribution& distribution, std::span<const double> nudges)
      : distribution_(distribution), nudges_(nudges) {}

  Verdict evaluate(std::span<const double> x, std::span<double> gradient, Level& level) override;

 private:
  const Distribution& distribution_;
  std::span<const double> nudges_;
};

}  // namespace sampling

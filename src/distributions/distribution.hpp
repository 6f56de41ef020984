// What every distribution offers. A function that one lacks fails with a message.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "core/error.hpp"
#include "core/property.hpp"
#include "numeric/special.hpp"
#include "random/rng.hpp"

namespace sampling {

struct Moments {
  double mean;
  double variance;
};

// Inputs hold no NaN, and probabilities lie in [0, 1]. For one coordinate, an output may be its input.
class Distribution {
 public:
  virtual ~Distribution() = default;

  virtual size_t dim() const { return 1; }
  // Whether it has a density on all of its coordinates.
  virtual bool is_continuous() const { return true; }
  // Whether a singular covariance confines it to a subspace, which makes it unfit to propose points for a target.
  virtual bool is_singular() const { return false; }
  virtual void draw(Rng& rng, std::span<double> points) const = 0;

  virtual void log_density(std::span<const double> points, std::span<double> out) const;
  // The gradient of the log density at one point, by central differences with these steps. It is 0 beside an edge of
  // the support.
  virtual void differentiate(std::span<const double> x, std::span<const double> nudges,
                             std::span<double> gradient) const;
  virtual double tail(Tail tail, double x) const;
  virtual double quantile(double p) const;
  virtual Moments moments(size_t coordinate) const;
  virtual std::vector<Property> properties() const { return {}; }

  // Turns dim uniforms into one draw, in place and smoothly, for antithetic and Sobol points.
  virtual void transform(std::span<double> point) const;

 protected:
  [[noreturn]] void lacks(std::string_view function) const;
};

using DistributionPointer = std::shared_ptr<const Distribution>;

// For a proposal, which must reach all of its target.
void require_full_rank(const Distribution& proposal, sampling_status status);

}  // namespace sampling

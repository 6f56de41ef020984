// The quickest way for a handle to draw counts that are spread too widely for a table of them all.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "distributions/distribution.hpp"
#include "random/alias_table.hpp"

namespace sampling {

// Rejection under a staircase. Each step has a base, which lies under all its masses and needs no test, and a thin cap,
// in which about one try in forty falls. An alias table chooses among them.
class CountSteps {
 public:
  using LogMass = std::function<double(double)>;

  // For log-concave masses. Empty if a CountTable would serve.
  static std::optional<CountSteps> of(Moments moments, LogMass log_mass);

  void fill(Rng& rng, std::span<double> out) const;

 private:
  CountSteps(double first, double width, std::vector<double> heights, std::span<const double> weights, LogMass log_mass)
      : first_(first), width_(width), heights_(std::move(heights)), table_(weights), log_mass_(std::move(log_mass)) {}

  double first_;
  double width_;
  std::vector<double> heights_;  // the masses at the edges of the steps
  AliasTable table_;             // the base of each step, and then its cap
  LogMass log_mass_;
};

}  // namespace sampling

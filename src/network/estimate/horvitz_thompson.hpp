// Totals over a sample whose inclusion probabilities are known.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "network/sample.hpp"

namespace sampling {

// Over the rows of a sample, or over its listed edges.
class HorvitzThompson {
 public:
  virtual ~HorvitzThompson() = default;

  // The inverse inclusion probabilities. An edge that the design does not account for has 0.
  std::vector<double> weights;
  // A variance needs pairs of items to be able to fall in the sample together, and so at least this many units.
  size_t fewest_units = 2;

  // The unbiased estimate of the variance of the sum of `scores`, each a value times its weight.
  virtual double variance(std::span<const double> scores, Pulse& pulse) const = 0;
};

// The sample must outlive the result, and its graph must be locked meanwhile.
std::unique_ptr<HorvitzThompson> over_nodes(const NetworkSample& sample, Pulse& pulse);
std::unique_ptr<HorvitzThompson> over_edges(const NetworkSample& sample, Pulse& pulse);

}  // namespace sampling

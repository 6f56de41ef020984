// Means of draws that may be weighted, autocorrelated or both.
#pragma once

#include <span>
#include <vector>

#include "core/parallel.hpp"
#include "diagnostics/weights.hpp"
#include "results/draws.hpp"

namespace sampling {

struct MeanEstimate {
  double mean;
  double se;
  double sd;        // of the values under the target
  double pareto_k;  // the worse of the weights' and of the terms'; -inf without weights

  double ess() const { return square(sd / se); }
};

// `values` has one for each draw. With `plain`, the weights are taken as they came and not as shares of their sum.
MeanEstimate estimate_mean(const Draws& draws, const Weights* weights, std::span<const double> values, bool plain,
                           Pulse pulse = {});

Summary summarize_weighted(const Draws& draws, std::span<const double> probabilities, size_t threads, Job& job);

}  // namespace sampling

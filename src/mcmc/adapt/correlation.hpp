// A metric that corrects for correlation, from the latest draws of warm-up.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "mcmc/adapt/history.hpp"
#include "mcmc/hamiltonian/metric.hpp"
#include "mcmc/hamiltonian/tuning.hpp"

namespace sampling {

// The scales come from the newest `window` entries, and the correction from `count` spread evenly among them.
// A coordinate that did not move keeps its scale from `scales`. Empty if a decomposition fails.
std::optional<Metric> fit_metric(const History& history, size_t window, size_t count, std::span<const double> scales,
                                 MetricKind kind, Evidence evidence, Pulse& pulse);

}  // namespace sampling

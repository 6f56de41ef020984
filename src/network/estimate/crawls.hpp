// The mean of a walk or a respondent-driven sample, and the doubts about it.
#pragma once

#include <span>

#include "network/estimate/weighing.hpp"
#include "network/sample.hpp"

namespace sampling {

// The settings are those of an estimate. The graph must be locked.
WeightedEstimate by_degree(const NetworkSample& sample, std::span<const double> y, const Settings& settings,
                           Warnings& warnings, Pulse& pulse);

}  // namespace sampling

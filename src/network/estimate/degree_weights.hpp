// The weights of walks and respondent-driven samples.
#pragma once

#include <vector>

#include "network/sample.hpp"

namespace sampling {

std::vector<double> degree_weights(const NetworkSample& sample);

// Turns them into those of a sample without replacement from so many nodes (Gile 2011).
void allow_for_depletion(std::vector<double>& weights, double population);

}  // namespace sampling

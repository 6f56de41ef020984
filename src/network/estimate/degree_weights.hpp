// The weights of walks and respondent-driven samples.
#pragma once

#include <vector>

#include "network/sample.hpp"

namespace sampling {

std::vector<double> degree_weights(const NetworkSample& sample, Pulse& pulse);

// Turns them into those of a sample without replacement from so many nodes (Gile 2011).
void allow_for_depletion(std::vector<double>& weights, double population, Pulse& pulse);

// Whether the degrees of recruits fall from wave to wave, as they do if the sample uses up its population.
bool degrees_fall(const NetworkSample& sample, Pulse& pulse);

}  // namespace sampling

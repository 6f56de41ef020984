// A small sample of a large graph seldom meets its own tracks, so it cannot show its reach. A graph in memory costs
// nothing to ask, and longer walks from the same seeds can show it instead: what confines them confined the sample.
#pragma once

#include <optional>

#include "network/estimate/reach.hpp"

namespace sampling {

// Empty if such walks cannot be made, or would tell no more than the sample does.
std::optional<Reach> reach_of_scouts(const NetworkSample& sample, Pulse& pulse);

}  // namespace sampling

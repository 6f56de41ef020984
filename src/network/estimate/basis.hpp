// Whether a sample supports estimates, and of what.
#pragma once

#include <string>

#include "network/sample.hpp"
#include "results/summary.hpp"

namespace sampling {

bool is_crawl(Basis::Kind kind);

// Whether it uses up the nodes that it reaches.
bool is_depleting(const NetworkSample& sample);

// Empty if there is a basis.
std::string why_no_basis(const NetworkSample& sample, Pulse& pulse);

void warn_of_coverage(const NetworkSample& sample, bool of_edges, Warnings& warnings, Pulse& pulse);

}  // namespace sampling

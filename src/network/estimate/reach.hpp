// How many nodes a crawl has within its reach, judged by how often its far-apart parts come upon each other's tracks.
// The fewer the nodes, the more often they do.
#pragma once

#include <span>

#include "network/estimate/groups.hpp"

namespace sampling {

// To bound the cost, a longer crawl is thinned.
inline constexpr size_t kMostVisits = 1 << 16;

struct NodeCount {
  double value = kInfinity;
  double relative_error = kInfinity;  // of its inverse

  // Whether the true count is below `limit` by three standard errors. They are taken on the scale of the square root,
  // where those of a count of meetings are the same at any rate. Fewer than nine meetings may be one piece of luck.
  bool is_surely_below(double limit) const {
    return 3 * relative_error < 1 && value < limit * square(1 - 1.5 * relative_error);
  }
};

struct Reach {
  // From the edges that join the parts. It is also low if the crawl has spent far too long in some of its reach.
  NodeCount by_meetings;
  // By capture and recapture. It is the more precise once the crawl has seen most of its reach.
  NodeCount by_recapture;
  // The graph has at least so many nodes.
  size_t seen = 0;
};

// `shares` are in proportion to the rows' weights. The graph must be locked.
Reach reach_of_walks(const NetworkSample& sample, const RowGroups& walkers, std::span<const double> shares,
                     Pulse& pulse);
Reach reach_of_referrals(const NetworkSample& sample, const RowGroups& parts, std::span<const double> shares,
                         Pulse& pulse);

}  // namespace sampling

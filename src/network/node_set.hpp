// Distinct nodes, such as those of a sample, numbered in the order that they came.
#pragma once

#include "core/paced.hpp"
#include "network/graph.hpp"
#include "network/sharded_map.hpp"

namespace sampling {

class NodeSet {
 public:
  static constexpr uint32_t kAbsent = ShardedMap::kAbsent;

  size_t size() const { return nodes_.size(); }
  Node operator[](size_t member) const { return nodes_[member]; }
  uint32_t find(Node node) const { return numbers_.find(node); }

  // Returns the node's number, new or not.
  uint32_t add(Node node, Pulse& pulse) {
    pulse(ShardedMap::kWork);
    paced_reserve(nodes_, 1, pulse);
    const uint32_t member = numbers_.find_or_add(node, static_cast<uint32_t>(size()));
    if (member == size()) nodes_.push_back(node);
    return member;
  }

  // Calls visit(member) for each member in one of the graph's lists of nodes, in no set order.
  void for_each_in(const Graph& graph, std::span<const Node> list, Pulse& pulse, const auto& visit) const {
    // Searching a hub's list for each member keeps the cost in proportion to the sample.
    const bool searches = list.size() > 32 * size();
    for (uint32_t i = 0; i < (searches ? size() : list.size()); ++i) {
      pulse(ShardedMap::kWork);
      const uint32_t member = !searches ? find(list[i]) : graph.holds(list, nodes_[i]) ? i : kAbsent;
      if (member != kAbsent) visit(member);
    }
  }

 private:
  std::vector<Node> nodes_;
  ShardedMap numbers_;
};

}  // namespace sampling

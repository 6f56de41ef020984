// A simple graph, held in memory or crawled through a callback.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "core/options.hpp"
#include "core/property.hpp"

namespace sampling {

// Nodes are numbered from 0. Those of a graph whose nodes are all known are in the order of their ids.
using Node = uint32_t;
inline constexpr size_t kMaxNodes = UINT32_MAX - 4;

struct Edge {
  Node from;
  Node to;
};

OptionTable graph_options();

// What to do with loops and repeated edges, and how many there were.
struct EdgeRules {
  explicit EdgeRules(const Options& options);

  void meet_loop(int64_t id) const;
  void meet_repeat(int64_t from, int64_t to) const;

  bool directed;
  bool refuses_loops;
  bool refuses_repeats;
  uint64_t loops = 0;
  uint64_t repeats = 0;
};

class StoredGraph;

class Graph {
 public:
  explicit Graph(const EdgeRules& rules) : rules_(rules) {}
  virtual ~Graph() = default;

  bool directed() const { return rules_.directed; }
  virtual const StoredGraph* stored() const { return nullptr; }

  // If the nodes are all known.
  virtual std::optional<size_t> node_count() const = 0;
  virtual int64_t id(Node node) const = 0;
  // Empty if there is known to be no such node.
  virtual std::optional<Node> find(int64_t id) = 0;

  // Whether the node has yet to be asked for. `ask` does so, and tells whether it could be listed.
  virtual bool is_unasked(Node /*node*/) const { return false; }
  virtual bool ask(Node /*node*/, Pulse& /*pulse*/) { return true; }

  // Of a node that has been asked for, in the order of their ids. They last as long as the graph.
  virtual std::span<const Node> neighbors(Node node) const = 0;

  // Whether a list that is in the order of ids has the node.
  bool holds(std::span<const Node> list, Node node) const {
    return std::ranges::binary_search(list, id(node), {}, [this](Node other) { return id(other); });
  }

  bool has_edge(Node from, Node to) const { return holds(neighbors(from), to); }

  // Held for any use of a graph that changes as it is read.
  virtual std::unique_lock<std::recursive_mutex> lock() const { return {}; }

  virtual std::vector<Property> properties() const = 0;

 protected:
  EdgeRules rules_;
};

// The same for both directions of an undirected edge.
inline uint64_t key_of(Edge edge, bool directed) {
  if (!directed && edge.from > edge.to) std::swap(edge.from, edge.to);
  return uint64_t{edge.from} << 32 | edge.to;
}

}  // namespace sampling

// A graph in memory, as sorted adjacency lists end to end. It is immutable, and the same for any order of its edges.
#pragma once

#include "network/graph.hpp"

namespace sampling {

class StoredGraph final : public Graph {
 public:
  // `nodes` adds ids that may have no edge.
  StoredGraph(std::span<const int64_t> from, std::span<const int64_t> to, std::span<const int64_t> nodes,
              const Options& options);

  const StoredGraph* stored() const override { return this; }
  std::optional<size_t> node_count() const override { return size_; }
  int64_t id(Node node) const override { return ids_.empty() ? first_id_ + node : ids_[node]; }
  std::optional<Node> find(int64_t id) override;
  std::span<const Node> neighbors(Node node) const override { return out_[node]; }
  std::vector<Property> properties() const override;

  // The nodes that have an edge to this one.
  std::span<const Node> sources(Node node) const { return directed() ? in_[node] : out_[node]; }

  // An undirected edge is two arcs.
  size_t arc_count() const { return out_.ends.size(); }
  size_t edge_count() const { return arc_count() / (directed() ? 1 : 2); }
  Edge arc(size_t index) const;

  size_t isolated_count() const { return isolated_; }
  size_t component_count() const { return components_; }  // ignoring direction

 private:
  struct Lists {
    std::span<const Node> operator[](Node node) const {
      return {ends.data() + starts[node], ends.data() + starts[node + 1]};
    }

    std::vector<uint32_t> starts;
    std::vector<Node> ends;
  };

  std::vector<Edge> number_nodes(std::span<const int64_t> from, std::span<const int64_t> to,
                                 std::span<const int64_t> nodes, Pulse& pulse);
  Lists gather(const auto& for_each_arc, Pulse& pulse) const;
  void merge_repeats(Pulse& pulse);
  void count_components(Pulse& pulse);

  size_t size_ = 0;
  int64_t first_id_ = 0;
  std::vector<int64_t> ids_;  // empty if they are consecutive
  Lists out_;
  Lists in_;  // if directed
  size_t isolated_ = 0;
  size_t components_ = 0;
};

}  // namespace sampling

// The edges of a sample. The list grows at its end as the rows come, so a pause costs nothing.
#pragma once

#include "core/paced.hpp"
#include "network/node_set.hpp"

namespace sampling {

struct NetworkSample;

enum class EdgeChoice { followed, induced, star };

// A call that fails can be made again.
class EdgeList {
 public:
  EdgeChoice choice = EdgeChoice::followed;

  size_t size() const { return ids_.size() / 2; }
  std::span<const int64_t> ids() const { return ids_; }  // two for each edge

  void reserve(size_t edges, Pulse& pulse) { paced_reserve(ids_, 2 * (edges - std::min(edges, size())), pulse); }

  // Notes an edge between members that was drawn or referred along. Not for a sample whose nodes can repeat.
  void follow(const Graph& graph, Edge edge, Pulse& pulse);

  // Lists the edges that the sample's newest rows bring.
  void catch_up(const NetworkSample& sample, Pulse& pulse);

  // For when there are no more rows. After it, the list begins with so many followed edges, in the order followed.
  void put_followed_first(Graph& graph, Pulse& pulse);
  size_t followed_count() const { return followed_count_; }

  // Frees what only further rows would need.
  void close();

 private:
  // A member that lists a node which is not yet one.
  struct Waiter {
    uint32_t member;
    uint32_t earlier;  // the waiter before it for the same node, counted from 1; or 0
  };

  void add(int64_t from, int64_t to, Pulse& pulse);
  void add_recruitment(const NetworkSample& sample, size_t row, Pulse& pulse);
  void add_member(const Graph& graph, Node node, Pulse& pulse);
  void add_star(const Graph& graph, Node node, Pulse& pulse);
  void add_induced(const Graph& graph, Node node, Pulse& pulse);
  void await_neighbors(const Graph& graph, Node node, Pulse& pulse);

  std::vector<int64_t> ids_;
  ShardedMap followed_;
  size_t followed_count_ = 0;
  std::vector<int64_t> reordered_;  // unless only the followed edges are wanted: those, and at the end the others
  size_t ids_reordered_ = 0;
  size_t rows_done_ = 0;
  NodeSet members_;
  uint32_t members_done_ = 0;
  size_t ids_done_ = 0;  // those of the members that are done
  std::vector<uint64_t> ties_;
  // A crawl cannot look up who lists a node, so it keeps a record.
  ShardedMap last_waiter_;
  std::vector<Waiter> waiters_;
};

}  // namespace sampling

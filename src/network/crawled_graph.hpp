// A graph known only through a callback. Every answer is kept, so no node is asked for twice.
#pragma once

#include <deque>
#include <functional>

#include "network/graph.hpp"
#include "network/sharded_map.hpp"

namespace sampling {

class CrawledGraph final : public Graph {
 public:
  // Appends a node's neighbours, and returns the caller's code.
  using Lister = std::function<int(int64_t id, std::vector<int64_t>& neighbors)>;

  // `nodes`, unless it is empty, lists every node.
  CrawledGraph(Lister lister, std::span<const int64_t> nodes, const Options& options);

  std::optional<size_t> node_count() const override;
  int64_t id(Node node) const override { return entries_[node].id; }
  std::optional<Node> find(int64_t id) override;
  bool is_unasked(Node node) const override { return entries_[node].state == State::unasked; }
  bool ask(Node node, Pulse& pulse) override;
  std::span<const Node> neighbors(Node node) const override { return entries_[node].neighbors; }
  std::unique_lock<std::recursive_mutex> lock() const override;
  std::vector<Property> properties() const override;

 private:
  enum class State : uint8_t { unasked, answered, listed, refused };

  struct Entry {
    int64_t id = 0;
    State state = State::unasked;
    std::vector<int64_t> answer = {};  // until it has been filed
    std::vector<Node> neighbors = {};
  };

  Node add(int64_t id);
  void call(Node node);
  void file(Node node, Pulse& pulse);

  Lister lister_;
  bool closed_ = false;  // whether all nodes are known
  Node count_ = 0;
  ShardedMap numbers_;
  std::deque<Entry> entries_;  // which grows without moving them
  uint64_t queries_ = 0;
  bool calling_ = false;
  mutable std::recursive_mutex mutex_;
};

}  // namespace sampling

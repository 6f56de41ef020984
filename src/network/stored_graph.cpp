#include "network/stored_graph.hpp"

#include "core/paced.hpp"
#include "network/sharded_map.hpp"

namespace sampling {

// Numbers them as they come, and then again in the order of their ids.
std::vector<Edge> StoredGraph::number_nodes(std::span<const int64_t> from, std::span<const int64_t> to,
                                            std::span<const int64_t> nodes, Pulse& pulse) {
  ShardedMap numbers;
  const auto number_of = [&](int64_t id) {
    pulse(ShardedMap::kWork);
    const Node node = numbers.find_or_add(static_cast<uint64_t>(id), static_cast<Node>(ids_.size()));
    if (node == ids_.size()) paced_push(ids_, id, pulse);
    within_limit(ids_.size(), kMaxNodes, "The number of nodes");
    return node;
  };
  for (const int64_t id : nodes) number_of(id);
  std::vector<Edge> edges;
  edges.reserve(from.size());
  for (size_t i = 0; i < from.size(); ++i) {
    const Edge edge{number_of(from[i]), number_of(to[i])};
    if (edge.from != edge.to) {
      edges.push_back(edge);
      continue;
    }
    rules_.meet_loop(from[i]);
    ++rules_.loops;
  }

  size_ = ids_.size();
  paced_sort(ids_, pulse);
  std::vector<Node> ranks = paced_vector(size_, pulse, Node{0});
  paced_for(size_, pulse,
            [&](size_t rank) { ranks[numbers.find(static_cast<uint64_t>(ids_[rank]))] = static_cast<Node>(rank); });
  paced_for(edges.size(), pulse, [&](size_t i) { edges[i] = {ranks[edges[i].from], ranks[edges[i].to]}; });
  if (size_ > 0 && static_cast<uint64_t>(ids_.back()) - static_cast<uint64_t>(ids_.front()) == size_ - 1) {
    first_id_ = ids_.front();
    ids_.clear();
  }
  ids_ = paced_copy(ids_, pulse);
  return edges;
}

// A counting sort. Each list comes out in the reverse of the order visited.
StoredGraph::Lists StoredGraph::gather(const auto& for_each_arc, Pulse& pulse) const {
  Lists lists{paced_vector(size_ + 1, pulse, uint32_t{0}), {}};
  for_each_arc([&](Node from, Node) { ++lists.starts[from]; });
  paced_for(size_, pulse, [&](size_t node) { lists.starts[node + 1] += lists.starts[node]; });
  lists.ends = paced_vector(lists.starts.back(), pulse, Node{0});
  for_each_arc([&](Node from, Node to) { lists.ends[--lists.starts[from]] = to; });
  return lists;
}

void StoredGraph::merge_repeats(Pulse& pulse) {
  uint32_t kept = 0;
  for (Node node = 0; node < size_; ++node) {
    const std::span<Node> list(out_.ends.data() + out_.starts[node], out_.ends.data() + out_.starts[node + 1]);
    paced_sort(list, pulse);
    out_.starts[node] = kept;
    for (const Node neighbor : list) {
      pulse();
      if (kept == out_.starts[node] || neighbor != out_.ends[kept - 1]) {
        out_.ends[kept++] = neighbor;
      } else if (directed() || node < neighbor) {
        rules_.meet_repeat(id(node), id(neighbor));
        ++rules_.repeats;
      }
    }
  }
  out_.starts[size_] = kept;
  if (kept < out_.ends.size()) out_.ends = paced_copy(std::span(out_.ends).first(kept), pulse);
}

// Union and find, with path halving.
void StoredGraph::count_components(Pulse& pulse) {
  std::vector<Node> parents = paced_vector(size_, pulse, Node{0});
  paced_for(size_, pulse, [&](size_t node) { parents[node] = static_cast<Node>(node); });
  const auto root_of = [&parents](Node node) {
    while (parents[node] != node) node = parents[node] = parents[parents[node]];
    return node;
  };
  components_ = size_;
  for (Node node = 0; node < size_; ++node) {
    pulse();
    isolated_ += neighbors(node).empty() && sources(node).empty();
    for (const Node neighbor : neighbors(node)) {
      if (!directed() && neighbor > node) break;
      pulse();
      const Node a = root_of(node);
      const Node b = root_of(neighbor);
      parents[std::max(a, b)] = std::min(a, b);
      components_ -= a != b;
    }
  }
}

StoredGraph::StoredGraph(std::span<const int64_t> from, std::span<const int64_t> to, std::span<const int64_t> nodes,
                         const Options& options)
    : Graph(EdgeRules(options)) {
  within_limit(from.size(), UINT32_MAX / (directed() ? 1 : 2), "The number of edges");
  Progress progress(options.progress, 4);
  Pulse pulse(progress);
  progress.update(0);
  std::vector<Edge> edges = number_nodes(from, to, nodes, pulse);
  progress.update(1);
  const auto for_each_given = [&](const auto& visit) {
    paced_for(edges.size(), pulse, [&](size_t i) {
      visit(edges[i].from, edges[i].to);
      if (!directed()) visit(edges[i].to, edges[i].from);
    });
  };
  out_ = gather(for_each_given, pulse);
  edges = std::vector<Edge>();
  progress.update(2);
  merge_repeats(pulse);
  const auto for_each_reversed = [&](const auto& visit) {
    for (auto node = static_cast<Node>(size_); node-- > 0;) {
      pulse();
      const std::span<const Node> list = out_[node];
      paced_for(list.size(), pulse, [&](size_t i) { visit(list[i], node); });
    }
  };
  if (directed()) in_ = gather(for_each_reversed, pulse);
  progress.update(3);
  count_components(pulse);
  progress.finish();
}

std::optional<Node> StoredGraph::find(int64_t id) {
  const uint64_t place = ids_.empty() ? static_cast<uint64_t>(id) - static_cast<uint64_t>(first_id_)
                                      : static_cast<uint64_t>(std::ranges::lower_bound(ids_, id) - ids_.begin());
  const auto node = static_cast<Node>(place);
  return place < size_ && this->id(node) == id ? std::optional(node) : std::nullopt;
}

Edge StoredGraph::arc(size_t index) const {
  return {static_cast<Node>(std::ranges::upper_bound(out_.starts, index) - out_.starts.begin() - 1), out_.ends[index]};
}

std::vector<Property> StoredGraph::properties() const {
  const size_t words = out_.starts.capacity() + out_.ends.capacity() + in_.starts.capacity() + in_.ends.capacity();
  return {{"nodes", real(size_)},
          {"edges", real(edge_count())},
          {"loops", real(rules_.loops)},
          {"repeats", real(rules_.repeats)},
          {"isolated", real(isolated_)},
          {"components", real(components_)},
          {"bytes", real(words * sizeof(Node) + ids_.capacity() * sizeof(int64_t))}};
}

}  // namespace sampling

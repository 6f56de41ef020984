#include "network/stored_graph.hpp"

#include <numeric>

#include "core/flat_map.hpp"

namespace sampling {

// Numbers them as they come, and then again in the order of their ids.
std::vector<Edge> StoredGraph::number_nodes(std::span<const int64_t> from, std::span<const int64_t> to,
                                            std::span<const int64_t> nodes) {
  FlatMap numbers;
  const auto number_of = [&](int64_t id) {
    const Node node = numbers.find_or_add(static_cast<uint64_t>(id), static_cast<Node>(ids_.size()));
    if (node == ids_.size()) ids_.push_back(id);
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
  std::ranges::sort(ids_);
  std::vector<Node> ranks(size_);
  for (Node rank = 0; rank < size_; ++rank) ranks[numbers.find(static_cast<uint64_t>(ids_[rank]))] = rank;
  for (Edge& edge : edges) edge = {ranks[edge.from], ranks[edge.to]};
  if (size_ > 0 && static_cast<uint64_t>(ids_.back()) - static_cast<uint64_t>(ids_.front()) == size_ - 1) {
    first_id_ = ids_.front();
    ids_.clear();
  }
  ids_.shrink_to_fit();
  return edges;
}

// A counting sort. Each list comes out in the reverse of the order visited.
StoredGraph::Lists StoredGraph::gather(const auto& for_each_arc) const {
  Lists lists{std::vector<uint32_t>(size_ + 1), {}};
  for_each_arc([&](Node from, Node) { ++lists.starts[from]; });
  std::partial_sum(lists.starts.begin(), lists.starts.end(), lists.starts.begin());
  lists.ends.resize(lists.starts.back());
  for_each_arc([&](Node from, Node to) { lists.ends[--lists.starts[from]] = to; });
  return lists;
}

void StoredGraph::merge_repeats() {
  uint32_t kept = 0;
  for (Node node = 0; node < size_; ++node) {
    const std::span<Node> list(out_.ends.data() + out_.starts[node], out_.ends.data() + out_.starts[node + 1]);
    std::ranges::sort(list);
    out_.starts[node] = kept;
    for (const Node neighbor : list) {
      if (kept == out_.starts[node] || neighbor != out_.ends[kept - 1]) {
        out_.ends[kept++] = neighbor;
      } else if (directed() || node < neighbor) {
        rules_.meet_repeat(id(node), id(neighbor));
        ++rules_.repeats;
      }
    }
  }
  out_.starts[size_] = kept;
  out_.ends.resize(kept);
  out_.ends.shrink_to_fit();
}

// Union and find, with path halving.
void StoredGraph::count_components() {
  std::vector<Node> parents(size_);
  std::iota(parents.begin(), parents.end(), Node{0});
  const auto root_of = [&parents](Node node) {
    while (parents[node] != node) node = parents[node] = parents[parents[node]];
    return node;
  };
  components_ = size_;
  for (Node node = 0; node < size_; ++node) {
    isolated_ += neighbors(node).empty() && sources(node).empty();
    for (const Node neighbor : neighbors(node)) {
      if (!directed() && neighbor > node) break;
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
  out_ = gather([this, edges = number_nodes(from, to, nodes)](const auto& visit) {
    for (const Edge edge : edges) {
      visit(edge.from, edge.to);
      if (!directed()) visit(edge.to, edge.from);
    }
  });
  merge_repeats();
  if (directed()) {
    in_ = gather([this](const auto& visit) {
      for (auto node = static_cast<Node>(size_); node-- > 0;) {
        for (const Node neighbor : out_[node]) visit(neighbor, node);
      }
    });
  }
  count_components();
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

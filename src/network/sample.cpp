#include "network/sample.hpp"

#include <numeric>

#include "core/flat_map.hpp"
#include "core/values.hpp"

namespace sampling {
namespace {

class EdgeLister {
 public:
  explicit EdgeLister(const NetworkSample& sample) : sample_(sample), graph_(*sample.graph) {
    for (const Node node : sample.nodes) {
      if (members_.insert(node)) distinct_.push_back(node);
    }
  }

  void add_followed(std::span<const Edge> edges) {
    for (const Edge edge : edges) {
      if (members_.contains(edge.to) && members_.contains(edge.from)) add(edge);
    }
  }

  void add_chosen() {
    const bool star = sample_.edge_choice == EdgeChoice::star;
    for (const Node node : distinct_) {
      // Searching a hub's list for each member keeps the cost in proportion to the sample.
      if (!star && graph_.neighbors(node).size() > 32 * distinct_.size()) {
        for (const Node other : distinct_) {
          if (graph_.has_edge(node, other)) add({node, other});
        }
        continue;
      }
      for (const Node neighbor : graph_.neighbors(node)) {
        if (star || members_.contains(neighbor)) add({node, neighbor});
      }
    }
  }

  std::vector<int64_t> ids;

 private:
  void add(Edge edge) {
    if (listed_.insert(key_of(edge, graph_.directed())))
      ids.insert(ids.end(), {graph_.id(edge.from), graph_.id(edge.to)});
  }

  const NetworkSample& sample_;
  const Graph& graph_;
  FlatMap members_;
  FlatMap listed_;
  std::vector<Node> distinct_;
};

std::vector<int64_t> recruitments(const NetworkSample& sample) {
  std::vector<int64_t> ids;
  ids.reserve(2 * sample.rows());
  for (size_t row = 0; row < sample.rows(); ++row) {
    if (sample.recruiters[row] < 0) continue;
    const int64_t from = sample.ids[static_cast<size_t>(sample.recruiters[row])];
    if (from == sample.ids[row]) continue;
    ids.push_back(from);
    ids.push_back(sample.ids[row]);
  }
  return ids;
}

}  // namespace

void NetworkSample::make_room(size_t more) {
  within_limit(rows() + more, kMaxNodes, "The size of the sample");
  sampling::make_room(nodes, more);
  for (auto* column : {&ids, &recruiters, &waves, &degrees}) sampling::make_room(*column, more);
}

void NetworkSample::list_edges() {
  if (revisits && edge_choice == EdgeChoice::followed) {
    edge_ids = recruitments(*this);
    followed_count = edge_ids.size() / 2;
    return;
  }
  EdgeLister lister(*this);
  lister.add_followed(followed);
  const size_t count = lister.ids.size() / 2;
  if (edge_choice != EdgeChoice::followed) lister.add_chosen();
  edge_ids = std::move(lister.ids);
  followed_count = count;
}

NetworkSample recorded_recruitment(std::span<const int64_t> recruiters, std::span<const int64_t> degrees) {
  const auto rows = static_cast<int64_t>(within_limit(recruiters.size(), kMaxNodes, "n"));
  require_each(recruiters, "recruiters", "a row, or -1 for a seed",
               [rows](int64_t row) { return row >= -1 && row < rows; });
  require_each(degrees, "degrees", "at least 1", [](int64_t degree) { return degree >= 1; });
  NetworkSample sample;
  sample.basis.kind = Basis::Kind::referrals;
  sample.ending = Ending::complete;
  sample.revisits = true;
  sample.recruiters.assign(recruiters.begin(), recruiters.end());
  sample.degrees.assign(degrees.begin(), degrees.end());
  sample.ids.resize(recruiters.size());
  std::iota(sample.ids.begin(), sample.ids.end(), int64_t{0});

  sample.waves.assign(recruiters.size(), -1);
  std::vector<size_t> path;
  for (int64_t row = 0; row < rows; ++row) {
    int64_t above = row;
    for (; above >= 0 && sample.waves[static_cast<size_t>(above)] < 0; above = recruiters[path.back()]) {
      path.push_back(static_cast<size_t>(above));
      if (path.size() <= recruiters.size()) continue;
      fail(SAMPLING_INVALID_ARGUMENT, "The recruiters of row ", row,
           " go round in a circle. They must lead to a seed.");
    }
    int64_t wave = above < 0 ? -1 : sample.waves[static_cast<size_t>(above)];
    for (; !path.empty(); path.pop_back()) sample.waves[path.back()] = ++wave;
  }
  sample.list_edges();
  return sample;
}

std::vector<size_t> rows_by_wave(const NetworkSample& sample) {
  std::vector<size_t> order(sample.rows());
  std::iota(order.begin(), order.end(), size_t{0});
  std::ranges::sort(order, {}, [&](size_t row) { return std::pair(sample.waves[row], row); });
  return order;
}

}  // namespace sampling

// Random nodes and random edges.
#include <array>
#include <utility>

#include "network/draw/method.hpp"
#include "network/lazy_shuffle.hpp"
#include "network/stored_graph.hpp"
#include "survey/select/equal.hpp"

namespace sampling {
namespace {

// Visits nodes that are already chosen.
class Visitor final : public Explorer {
 public:
  explicit Visitor(std::vector<Node> nodes) : nodes_(std::move(nodes)) {}

  Ending run(Fieldwork& work) override {
    work.sample.make_room(nodes_.size() - next_);
    while (next_ < nodes_.size()) {
      if (work.ask(nodes_[next_])) {
        work.sample.add(nodes_[next_], -1, 0);
      } else {
        ++work.sample.unlisted;
      }
      ++next_;
      work.job.advance();
    }
    return Ending::complete;
  }

 private:
  std::vector<Node> nodes_;
  size_t next_ = 0;
};

std::unique_ptr<Explorer> random_nodes(NetworkSample& sample, const Settings& settings, Rng& rng) {
  FirstStage stage = first_stage(settings, "n", "probability", known_nodes(*sample.graph, "random nodes"), "node");
  auto visitor = std::make_unique<Visitor>(draw_nodes(stage, rng));
  sample.basis = {.kind = Basis::Kind::nodes, .first = stage};
  return visitor;
}

// An undirected edge is drawn as its arc from the lower node, and the other arcs are passed over.
std::vector<Edge> draw_edges(const StoredGraph& graph, const FirstStage& stage, Rng& rng) {
  std::vector<Edge> edges;
  const auto take = [&](size_t index) {
    if (const Edge arc = graph.arc(index); graph.directed() || arc.from < arc.to) edges.push_back(arc);
  };
  if (std::isnan(stage.probability)) {
    LazyShuffle arcs;
    for (arcs.restart(graph.arc_count()); edges.size() < stage.size;) take(arcs.next(rng));
  } else {
    for (const int64_t arc : select_bernoulli(rng, graph.arc_count(), stage.probability))
      take(static_cast<size_t>(arc));
  }
  return edges;
}

std::unique_ptr<Explorer> random_edges(NetworkSample& sample, const Settings& settings, Rng& rng) {
  const StoredGraph* graph = sample.graph->stored();
  if (!graph)
    fail(SAMPLING_INVALID_ARGUMENT, "Random edges need a graph in memory. A \"random_walk\" can crawl for them.");
  FirstStage stage = first_stage(settings, "n", "probability", graph->edge_count(), "edge");
  sample.followed = draw_edges(*graph, stage, rng);
  stage.size = sample.followed.size();
  sample.basis = {.kind = Basis::Kind::edges, .first = stage};
  std::vector<Node> ends;
  FlatMap seen;
  for (const Edge edge : sample.followed) {
    for (const Node node : {edge.from, edge.to}) {
      if (seen.insert(node)) ends.push_back(node);
    }
  }
  return std::make_unique<Visitor>(std::move(ends));
}

constexpr std::array kDesignOptions{
    count_option("n", kNaN, 1, "How many to draw, by simple random sampling."),
    chance_option("probability", kNaN, "In place of \"n\", the positive chance of each, independently."),
};

constexpr std::array<NetworkMethod, 2> kDesignMethods{
    {{"nodes", kDesignOptions, random_nodes}, {"edges", kDesignOptions, random_edges}}};

}  // namespace

std::span<const NetworkMethod> design_methods() { return kDesignMethods; }

}  // namespace sampling

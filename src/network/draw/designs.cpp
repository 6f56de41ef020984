// Random nodes and random edges.
#include <array>
#include <utility>

#include "core/paced.hpp"
#include "network/draw/starts.hpp"
#include "network/lazy_shuffle.hpp"
#include "network/stored_graph.hpp"
#include "survey/select/equal.hpp"

namespace sampling {
namespace {

class RandomNodes final : public Explorer {
 public:
  explicit RandomNodes(Starts nodes) : nodes_(std::move(nodes)) {}

  Ending run(Fieldwork& work) override {
    nodes_.prepare(work);
    work.sample.make_room(nodes_.size() - next_, work.pulse);
    while (next_ < nodes_.size()) {
      if (const Node node = nodes_.at(next_, work); work.ask(node)) {
        work.sample.add(node, -1, 0);
      } else {
        ++work.sample.unlisted;
      }
      ++next_;
      work.report();
    }
    return Ending::complete;
  }

 private:
  Starts nodes_;
  size_t next_ = 0;
};

std::unique_ptr<Explorer> random_nodes(NetworkSample& sample, const Settings& settings, Rng& rng) {
  const size_t population = known_nodes(*sample.graph, "random nodes");
  sample.basis.kind = Basis::Kind::nodes;
  return std::make_unique<RandomNodes>(Starts(first_stage(settings, "n", "probability", population, "node"), rng));
}

// An undirected edge is drawn as its arc from the lower node, and the other arcs are passed over.
class RandomEdges final : public Explorer {
 public:
  RandomEdges(const StoredGraph& graph, const FirstStage& stage) : graph_(graph), stage_(stage) {
    shuffled_.restart(graph.arc_count());
  }

  Ending run(Fieldwork& work) override {
    while (true) {
      work.pulse(ShardedMap::kWork);
      if (!arc_) arc_ = next_arc(work);
      if (!arc_) break;
      if (const Edge edge = graph_.arc(*arc_); graph_.directed() || edge.from < edge.to) {
        for (const Node end : {edge.from, edge.to}) {
          work.sample.make_room(1, work.pulse);
          if (ends_.insert(end)) work.sample.add(end, -1, 0);
        }
        work.sample.edges.follow(graph_, edge, work.pulse);
        ++drawn_;
      }
      arc_.reset();
      work.report();
    }
    work.sample.basis.first = {stage_.population, drawn_, stage_.probability};
    return Ending::complete;
  }

 private:
  std::optional<size_t> next_arc(Fieldwork& work) {
    if (std::isnan(stage_.probability))
      return drawn_ < stage_.size ? std::optional<size_t>(shuffled_.next(work.rng)) : std::nullopt;
    while (taken_ == block_.size()) {
      if (block_end_ == graph_.arc_count()) return std::nullopt;
      const size_t arcs = bernoulli_block(graph_.arc_count() - block_end_, stage_.probability);
      atomically(work.rng, [&] { block_ = select_bernoulli(work.rng, arcs, stage_.probability); });
      block_start_ = std::exchange(block_end_, block_end_ + arcs);
      taken_ = 0;
    }
    return block_start_ + static_cast<size_t>(block_[taken_++]);
  }

  const StoredGraph& graph_;
  FirstStage stage_;
  LazyShuffle shuffled_;
  std::vector<int64_t> block_;  // the Bernoulli sample of a stretch of the arcs
  size_t block_start_ = 0;
  size_t block_end_ = 0;
  size_t taken_ = 0;
  std::optional<size_t> arc_;  // kept until it is recorded
  size_t drawn_ = 0;
  ShardedMap ends_;
};

std::unique_ptr<Explorer> random_edges(NetworkSample& sample, const Settings& settings, Rng& /*rng*/) {
  const StoredGraph* graph = sample.graph->stored();
  if (!graph)
    fail(SAMPLING_INVALID_ARGUMENT, "Random edges need a graph in memory. A \"random_walk\" can crawl for them.");
  sample.basis.kind = Basis::Kind::edges;
  return std::make_unique<RandomEdges>(*graph, first_stage(settings, "n", "probability", graph->edge_count(), "edge"));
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

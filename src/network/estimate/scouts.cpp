#include "network/estimate/scouts.hpp"

#include <cmath>

#include "network/estimate/degree_weights.hpp"
#include "network/stored_graph.hpp"
#include "network/subnetwork.hpp"

namespace sampling {
namespace {

// So many meetings give the reach to about 5%, and with fewer than the least they could show nothing.
constexpr double kMeetingsWanted = 500;
constexpr double kLeastMeetings = 10;

// This keeps the cost in proportion to the sample.
constexpr double kMostStepsPerRow = 32;

}  // namespace

std::optional<Reach> reach_of_scouts(const NetworkSample& sample, Pulse& pulse) {
  const StoredGraph* graph = sample.graph ? sample.graph->stored() : nullptr;
  if (!graph || graph->arc_count() == 0 || sample.basis.jump_weight > 0) return std::nullopt;
  const double nodes = real(graph->node_count().value_or(0));
  const auto steps_for = [&](double meetings) { return nodes * std::sqrt(2 * meetings / real(graph->arc_count())); };
  const double steps =
      std::min({steps_for(kMeetingsWanted), kMostStepsPerRow * real(sample.rows()), real(kMostVisits)});
  if (steps <= real(sample.rows()) || steps < steps_for(kLeastMeetings)) return std::nullopt;

  std::vector<int64_t> seeds;
  for (size_t row = 0; row < sample.rows(); ++row) {
    if (sample.waves[row] == 0 && sample.degrees[row] > 0) seeds.push_back(sample.ids[row]);
  }
  if (seeds.empty()) return std::nullopt;
  Options options;
  options.values = {{"seeds", std::move(seeds)}, {"n", static_cast<int64_t>(steps)}};
  Subnetwork scouts(sample.graph, find_named(walk_methods(), "random_walk", "method"),
                    static_cast<uint64_t>(sample.ids.back()), options);
  scouts.run();
  const NetworkSample& walks = scouts.sample();
  return reach_of_walks(walks, walkers_of(walks, pulse), degree_weights(walks, pulse), pulse);
}

}  // namespace sampling

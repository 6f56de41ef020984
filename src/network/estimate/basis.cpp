#include "network/estimate/basis.hpp"

#include "core/paced.hpp"
#include "network/estimate/groups.hpp"
#include "network/stored_graph.hpp"

namespace sampling {
namespace {

using Kind = Basis::Kind;

// An edge between two members must be in both their lists.
bool is_asymmetric(const NetworkSample& sample, Pulse& pulse) {
  if (!sample.graph || sample.graph->stored() || sample.graph->directed()) return false;
  for (size_t row = 0; row < sample.rows(); ++row) {
    pulse(ShardedMap::kWork);
    if (sample.recruiters[row] < 0) continue;
    const Node recruiter = sample.nodes[static_cast<size_t>(sample.recruiters[row])];
    if (recruiter != sample.nodes[row] && !sample.graph->has_edge(sample.nodes[row], recruiter)) return true;
  }
  return false;
}

// Whether the sample holds a whole component that is not the whole graph. A search from each seed ends as soon as it
// leaves the sample, or meets an earlier search, which did.
bool holds_a_component(const NetworkSample& sample, Pulse& pulse) {
  NodeSet members;
  for (const Node node : sample.nodes) members.add(node, pulse);
  const size_t known = sample.graph->node_count().value_or(members.size());
  std::vector<uint32_t> searched_from = paced_vector(members.size(), pulse, NodeSet::kAbsent);
  std::vector<uint32_t> found;
  const auto stays_inside = [&](uint32_t seed) {
    found = {searched_from[seed] = seed};
    for (size_t next = 0; next < found.size(); ++next) {
      for (const Node neighbor : sample.graph->neighbors(members[found[next]])) {
        pulse(ShardedMap::kWork);
        const uint32_t member = members.find(neighbor);
        if (member != NodeSet::kAbsent && searched_from[member] == seed) continue;
        if (member == NodeSet::kAbsent || searched_from[member] != NodeSet::kAbsent) return false;
        searched_from[member] = seed;
        paced_push(found, member, pulse);
      }
    }
    return true;
  };
  for (size_t row = 0; row < sample.rows(); ++row) {
    pulse();
    if (sample.waves[row] != 0) continue;
    const uint32_t seed = members.find(sample.nodes[row]);
    if (searched_from[seed] == NodeSet::kAbsent && stays_inside(seed)) return found.size() < known;
  }
  return false;
}

void warn_of_components(const NetworkSample& sample, Warnings& warnings, Pulse& pulse) {
  const StoredGraph* stored = sample.graph->stored();
  if (stored ? stored->component_count() <= 1 : !holds_a_component(sample, pulse)) return;
  warnings.push_back({"disconnected_graph",
                      text("The graph has ", stored ? text(stored->component_count()) : "several",
                           " components, and the estimate is only of those that hold seeds, in no set proportion. A "
                           "walk with \"jump_weight\" reaches all.")});
}

void warn_of_stops(const NetworkSample& sample, Warnings& warnings, Pulse& pulse) {
  Subjects rows;
  rows.reserve(sample.stops.size());
  paced_for(sample.stops.size(), pulse,
            [&](size_t i) { rows.push_back(Subject::numbered(SubjectKind::observation, sample.stops[i])); });
  const bool one = rows.size() == 1;
  warn_of(std::move(rows), "stopped_walkers",
          one ? "A walker stopped at a node that it could not leave, in row "
              : text(sample.stops.size(), " walkers stopped at nodes that they could not leave, in rows "),
          ". Any others walked on. With \"jump_weight\", a walker can reach and leave such nodes.", warnings);
}

}  // namespace

bool is_crawl(Kind kind) { return kind == Kind::walk || kind == Kind::referrals; }

bool is_depleting(const NetworkSample& sample) {
  return sample.basis.kind == Kind::referrals && !(sample.graph && sample.revisits);
}

std::string why_no_basis(const NetworkSample& sample, Pulse& pulse) {
  if (sample.basis.kind == Kind::none) return sample.basis.reason;
  const bool cut_short = sample.ending == Ending::unfinished || sample.ending == Ending::budget;
  if (cut_short && !is_crawl(sample.basis.kind)) return "it is unfinished";
  if (!sample.stops.empty() && walkers_of(sample, pulse).count == 0) return "its walk met a dead end";
  if (sample.unlisted > 0 && (sample.basis.kind == Kind::referrals || sample.basis.kind == Kind::one_wave)) {
    return "degrees count nodes that the callback cannot list, and that so can refer no one";
  }
  if (is_asymmetric(sample, pulse))
    return "the graph is said to be undirected, but a node does not list one that lists it";
  return "";
}

void warn_of_coverage(const NetworkSample& sample, bool of_edges, Warnings& warnings, Pulse& pulse) {
  const StoredGraph* graph = sample.graph ? sample.graph->stored() : nullptr;
  const Kind kind = sample.basis.kind;
  if (graph && kind == Kind::edges && !of_edges && graph->isolated_count() > 0) {
    warnings.push_back(
        {"undercoverage", text("The estimate leaves out ", counted(graph->isolated_count(), "isolated node"),
                               ", which no edge can bring in.")});
  }
  if (sample.graph && is_crawl(kind) && sample.basis.jump_weight == 0) warn_of_components(sample, warnings, pulse);
  warn_of_stops(sample, warnings, pulse);
  if (sample.unlisted > 0) {
    warnings.push_back(
        {"undercoverage", "The callback could not list some nodes, and the estimate leaves out all such nodes."});
  }
  if (sample.ending == Ending::frontier && kind != Kind::one_wave) {
    warnings.push_back(
        {"frontier_exhausted", "The frontier ran out before the sample reached its size or its last wave."});
  }
}

}  // namespace sampling

#include "network/estimate/basis.hpp"

#include "network/stored_graph.hpp"

namespace sampling {
namespace {

using Kind = Basis::Kind;

// An edge between two members must be in both their lists.
bool is_asymmetric(const NetworkSample& sample) {
  if (!sample.graph || sample.graph->stored() || sample.graph->directed()) return false;
  for (size_t row = 0; row < sample.rows(); ++row) {
    if (sample.recruiters[row] < 0) continue;
    const Node recruiter = sample.nodes[static_cast<size_t>(sample.recruiters[row])];
    if (recruiter != sample.nodes[row] && !sample.graph->has_edge(sample.nodes[row], recruiter)) return true;
  }
  return false;
}

}  // namespace

bool is_crawl(Kind kind) { return kind == Kind::walk || kind == Kind::referrals; }

bool is_depleting(const NetworkSample& sample) {
  return sample.basis.kind == Kind::referrals && !(sample.graph && sample.revisits);
}

std::string why_no_basis(const NetworkSample& sample) {
  if (sample.basis.kind == Kind::none) return sample.basis.reason;
  const bool cut_short = sample.ending == Ending::unfinished || sample.ending == Ending::budget;
  if (cut_short && !is_crawl(sample.basis.kind)) return "it is unfinished";
  if (sample.basis.kind == Kind::walk && sample.ending == Ending::dead_end) return "its walk met a dead end";
  if (sample.unlisted > 0 && (sample.basis.kind == Kind::referrals || sample.basis.kind == Kind::one_wave)) {
    return "degrees count nodes that the callback cannot list, and that so can refer no one";
  }
  if (is_asymmetric(sample)) return "the graph is said to be undirected, but a node does not list one that lists it";
  return "";
}

void warn_of_coverage(const NetworkSample& sample, bool of_edges, Warnings& warnings) {
  const StoredGraph* graph = sample.graph ? sample.graph->stored() : nullptr;
  const Kind kind = sample.basis.kind;
  if (graph && kind == Kind::edges && !of_edges && graph->isolated_count() > 0) {
    warnings.push_back(
        {"undercoverage", text("The estimate leaves out ", counted(graph->isolated_count(), "isolated node"),
                               ", which no edge can bring in.")});
  }
  if (graph && is_crawl(kind) && sample.basis.jump_weight == 0 && graph->component_count() > 1) {
    warnings.push_back({"disconnected_graph",
                        text("The graph has ", graph->component_count(),
                             " components, and the estimate is only of those that hold seeds, in no set proportion. A "
                             "walk with \"jump_weight\" reaches all.")});
  }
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

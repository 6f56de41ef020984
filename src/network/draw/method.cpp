#include "network/draw/method.hpp"

namespace sampling {

std::vector<NetworkMethod> network_methods() {
  std::vector<NetworkMethod> all;
  for (const auto part : {design_methods(), referral_methods(), walk_methods()})
    all.insert(all.end(), part.begin(), part.end());
  return all;
}

size_t known_nodes(const Graph& graph, std::string_view purpose) {
  if (const auto count = graph.node_count()) return *count;
  fail(SAMPLING_INVALID_ARGUMENT, "The graph's nodes are not all known, as they must be for ", purpose,
       ". List them when making the graph.");
}

}  // namespace sampling

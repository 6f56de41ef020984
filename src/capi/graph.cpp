#include "sampling/graph.h"

#include <exception>

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "network/crawled_graph.hpp"
#include "network/stored_graph.hpp"

using namespace sampling;

struct sampling_neighbors {
  std::vector<int64_t>& ids;
  std::exception_ptr fault;
};

sampling_status sampling_graph_new(size_t edges, const int64_t* from, const int64_t* to, size_t n, const int64_t* nodes,
                                   const sampling_options* options, sampling_graph** out, sampling_error** err) {
  return create(out, err, [&] {
    const auto sources = required_array(from, edges, "from");
    return std::make_shared<StoredGraph>(sources, required_array(to, edges, "to"),
                                         required_array(nodes, within_limit(n, kMaxNodes, "n"), "nodes"),
                                         options_or_defaults(options));
  });
}

void sampling_neighbors_add(sampling_neighbors* neighbors, size_t n, const int64_t* ids) {
  if (!neighbors || neighbors->fault) return;
  try {
    const auto given = required_array(ids, n, "The array of neighbors");
    neighbors->ids.insert(neighbors->ids.end(), given.begin(), given.end());
  } catch (...) {
    neighbors->fault = std::current_exception();
  }
}

sampling_status sampling_graph_from_callback(sampling_neighbors_fn neighbors, void* user, size_t n,
                                             const int64_t* nodes, const sampling_options* options,
                                             sampling_graph** out, sampling_error** err) {
  return create(out, err, [&] {
    required(neighbors, "neighbors");
    const auto lister = [=](int64_t node, std::vector<int64_t>& ids) {
      sampling_neighbors list{ids, nullptr};
      const int code = Callback(neighbors)(node, &list, user);
      if (list.fault) std::rethrow_exception(list.fault);
      return code;
    };
    return std::make_shared<CrawledGraph>(lister, required_array(nodes, within_limit(n, kMaxNodes, "n"), "nodes"),
                                          options_or_defaults(options));
  });
}

sampling_status sampling_graph_get(const sampling_graph* graph, const char* name, double* out, sampling_error** err) {
  return guarded(err, [&] {
    const auto held = required(graph, "graph").value->lock();
    const std::vector<Property> properties = graph->value->properties();
    required(out, "out") = find_named(properties, required_text(name, "name"), "quantity").value;
  });
}

void sampling_graph_free(sampling_graph* graph) { delete graph; }

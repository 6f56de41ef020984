// A graph to sample from. See graph.h.
#pragma once

#include <sampling/sampling.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "detail/callback.hpp"
#include "options.hpp"
#include "span.hpp"

namespace sampling {
inline namespace v1 {

/// A node's neighbors in any order, or std::nullopt if it cannot be listed. It runs on the calling thread.
using NeighborsFunction = std::function<std::optional<std::vector<std::int64_t>>(std::int64_t node)>;

/// In memory, or crawled through a callback. Copies and samples share it.
class Graph {
 public:
  /// From edges (from[i], to[i]), and more `nodes`, which need have no edge.
  Graph(Span<const std::int64_t> from, Span<const std::int64_t> to, const Options& options = {},
        Span<const std::int64_t> nodes = {})
      : graph_{nullptr, detail::make<sampling_graph>(sampling_graph_new, from.size(), from.data(),
                                                     detail::sized(to, from.size(), "to"), nodes.size(), nodes.data(),
                                                     options)} {}

  /// The callback is asked once for a node. If `nodes` lists them all, seeds and jumps can be random.
  static Graph from_callback(NeighborsFunction neighbors, const Options& options = {},
                             Span<const std::int64_t> nodes = {}) {
    return Graph(detail::make_scoped<sampling_graph>(detail::Routing::by_thread, sampling_graph_from_callback,
                                                     on_neighbors, detail::user(detail::Callback(std::move(neighbors))),
                                                     nodes.size(), nodes.data(), options));
  }

  /// A quantity such as "nodes", "edges" or "queries".
  double get(std::string_view name) const { return detail::number(sampling_graph_get, *this, name); }

 private:
  friend struct detail::Access;

  explicit Graph(detail::Scoped<sampling_graph> graph) noexcept : graph_(std::move(graph)) {}

  std::shared_ptr<sampling_graph> lower(detail::Scope& scope) const { return graph_.lower(scope); }

  static int on_neighbors(std::int64_t node, sampling_neighbors* list, void* pointer) {
    return detail::shield<detail::Callback<NeighborsFunction>>(pointer, [&](const auto& neighbors) {
      const auto ids = neighbors(node);
      if (!ids) return 1;
      sampling_neighbors_add(list, ids->size(), ids->data());
      return 0;
    });
  }

  detail::Scoped<sampling_graph> graph_;
};

}  // namespace v1
}  // namespace sampling

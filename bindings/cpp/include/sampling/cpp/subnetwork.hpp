// A sample of a graph. See subnetwork.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "detail/callback.hpp"
#include "detail/guarded.hpp"
#include "graph.hpp"
#include "options.hpp"
#include "span.hpp"
#include "summary.hpp"

namespace sampling {
inline namespace v1 {

/// A member of a snowball chooses whom to refer, by setting refer[i], which begins as 0, for any of its neighbors.
using ReferralFunction = std::function<void(std::int64_t node, std::int64_t wave, Span<const std::int64_t> neighbors,
                                            Span<std::uint8_t> refer)>;

/// The ids of an edge's ends.
struct Edge {
  std::int64_t from;
  std::int64_t to;
};

/// Make it, run it, read it, and estimate from it. Its arrays are copies, so a later run leaves them alone.
class Subnetwork {
 public:
  /// An empty sample. Methods: "nodes", "edges", "snowball", "forest_fire", "respondent_driven", "random_walk" and
  /// "metropolis_walk".
  Subnetwork(const Graph& graph, std::string_view method, std::uint64_t seed, const Options& options = {})
      : Subnetwork(detail::make_scoped<sampling_subnetwork>(detail::Routing::one_call, sampling_subnetwork_new, graph,
                                                            method, seed, options)) {}

  /// A respondent-driven sample from the field: for each row, that of its recruiter or -1, and how many it knows.
  static Subnetwork from_recruitment(Span<const std::int64_t> recruiters, Span<const std::int64_t> degrees) {
    return Subnetwork(detail::make_scoped<sampling_subnetwork>(
        detail::Routing::one_call, sampling_subnetwork_from_recruitment, recruiters.size(), recruiters.data(),
        detail::sized(degrees, recruiters.size(), "degrees")));
  }

  /// For "snowball", before it is run.
  Subnetwork& set_referral(ReferralFunction referral) {
    const auto sample = handle_.write();
    detail::call(sampling_subnetwork_set_referral, sample, on_referral,
                 sample.scope().bind(detail::Callback(std::move(referral))));
    return *this;
  }

  /// Draws until the sample ends or "budget" queries are spent. After that or an exception, another run goes on.
  void run() { detail::call(sampling_subnetwork_run, handle_.write()); }

  /// Why the last run ended, such as "n" or "budget".
  std::string ending() const { return detail::text_of(sampling_subnetwork_ending(handle_.read().get())); }

  std::size_t rows() const { return sampling_subnetwork_rows(handle_.read().get()); }
  std::size_t edge_count() const { return sampling_subnetwork_edge_count(handle_.read().get()); }

  /// Each has a value for each row. A recruiter is a row, or -1 if there is none.
  std::vector<std::int64_t> nodes() const { return column(sampling_subnetwork_nodes); }
  std::vector<std::int64_t> waves() const { return column(sampling_subnetwork_waves); }
  std::vector<std::int64_t> degrees() const { return column(sampling_subnetwork_degrees); }
  std::vector<std::int64_t> recruiters() const { return column(sampling_subnetwork_recruiters); }

  /// Those that the option "edge_set" asks for.
  std::vector<Edge> edges() const {
    const auto sample = handle_.read();
    const std::int64_t* ends = sampling_subnetwork_edges(sample.get());
    std::vector<Edge> result(edge_count());
    for (std::size_t i = 0; i < result.size(); ++i) result[i] = {ends[2 * i], ends[2 * i + 1]};
    return result;
  }

  /// The inverse inclusion probability of each row, or numbers in proportion to them.
  std::vector<double> weights() const {
    const std::size_t n = rows();
    return detail::fill<double>(n, sampling_subnetwork_weights, handle_.read(), n);
  }

  /// Estimates over the whole graph: the "total", "mean" or "proportion" of a y for each row, or the "edge_total" or
  /// "edge_mean" of one for each edge. For a total, a y that is left out is all ones.
  Summary estimate(std::string_view statistic, OptionalSpan<const double> y, const Options& options = {}) const {
    const std::size_t units = statistic.substr(0, 5) == "edge_" ? edge_count() : rows();
    return detail::summary_of(sampling_subnetwork_estimate, handle_.read(), statistic, y ? y.span().size() : units,
                              y.span().data(), options);
  }

 private:
  explicit Subnetwork(detail::Scoped<sampling_subnetwork> sample) : handle_(std::move(sample)) {}

  std::vector<std::int64_t> column(const std::int64_t* (*function)(const sampling_subnetwork*)) const {
    const auto sample = handle_.read();
    const std::int64_t* first = function(sample.get());
    return std::vector<std::int64_t>(first, first + rows());
  }

  static int on_referral(std::int64_t node, std::int64_t wave, std::size_t n, const std::int64_t* neighbors,
                         std::uint8_t* refer, void* pointer) {
    return detail::shield<detail::Callback<ReferralFunction>>(pointer, [&](const auto& referral) {
      referral(node, wave, Span<const std::int64_t>(neighbors, n), Span<std::uint8_t>(refer, n));
      return 0;
    });
  }

  detail::Guarded<sampling_subnetwork> handle_;
};

}  // namespace v1
}  // namespace sampling

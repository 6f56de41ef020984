// A sample of a stream of unknown length. See reservoir.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "bytes.hpp"
#include "design.hpp"
#include "detail/guarded.hpp"
#include "options.hpp"
#include "span.hpp"
#include "team.hpp"

namespace sampling {
inline namespace v1 {

/// The kept items, in ascending order of id and then stratum. `values` has `dim` numbers for each.
struct ReservoirItems {
  std::vector<std::int64_t> ids;
  std::vector<std::int64_t> slots;
  std::vector<std::int64_t> strata;
  std::vector<double> values;
};

/// Its sample depends neither on the order of the stream nor on how that was cut into batches and shards.
class Reservoir {
 public:
  /// Keeps `size` items of each stratum. Methods: "simple" and "weighted".
  Reservoir(std::string_view method, std::size_t size, std::uint64_t seed, const Options& options = {})
      : handle_(detail::make<sampling_reservoir>(sampling_reservoir_new, method, size, seed, options)) {}

  Bytes serialize() const { return Bytes(detail::make<sampling_bytes>(sampling_reservoir_serialize, handle_.read())); }
  static Reservoir deserialize(Span<const std::uint8_t> bytes) {
    return Reservoir(detail::make<sampling_reservoir>(sampling_reservoir_deserialize, bytes.size(), bytes.data()));
  }

  /// Offers the next n items. Returns -1 for each to drop, and otherwise its slot in the caller's own store. Store
  /// them in order, since a later one may take the slot of an earlier.
  std::vector<std::int64_t> add(std::size_t n, OptionalSpan<const std::int64_t> ids = {},
                                OptionalSpan<const double> weights = {}, OptionalSpan<const std::int64_t> strata = {},
                                OptionalSpan<const double> values = {}) {
    const auto reservoir = handle_.write();
    const std::size_t numbers = detail::checked_product(n, sampling_reservoir_dim(reservoir.get()));
    return detail::fill<std::int64_t>(n, sampling_reservoir_add, reservoir, n, detail::sized(ids, n, "ids"),
                                      detail::sized(weights, n, "weights"), detail::sized(strata, n, "strata"),
                                      detail::sized(values, numbers, "values"));
  }

  /// Takes in the sample of another shard. Returns for each of the other's slots what add would.
  std::vector<std::int64_t> merge(const Reservoir& other) {
    const auto source = other.handle_.read();
    const std::size_t n = other.rows();
    return detail::fill<std::int64_t>(n, sampling_reservoir_merge, handle_.write(), source, n);
  }

  /// The merge of every member's reservoir. It is collective.
  Reservoir gather(const Team& team) const {
    return Reservoir(detail::make<sampling_reservoir>(sampling_reservoir_gather, handle_.read(), team));
  }

  /// How many items are kept, how many were offered to all shards, and how many values each has.
  std::size_t rows() const { return sampling_reservoir_rows(handle_.read().get()); }
  std::uint64_t seen() const { return sampling_reservoir_seen(handle_.read().get()); }
  std::size_t dim() const { return sampling_reservoir_dim(handle_.read().get()); }

  ReservoirItems read() const {
    const auto reservoir = handle_.read();
    const std::vector<std::int64_t> column(rows());
    ReservoirItems items{column, column, column, std::vector<double>(detail::checked_product(rows(), dim()))};
    detail::call(sampling_reservoir_read, reservoir, rows(), items.ids.data(), items.slots.data(), items.strata.data(),
                 items.values.data());
    return items;
  }

  /// A design whose rows are the items in the order of read.
  Design design() const { return Design(detail::make<sampling_design>(sampling_reservoir_design, handle_.read())); }

 private:
  explicit Reservoir(std::shared_ptr<sampling_reservoir> handle) : handle_(std::move(handle)) {}

  detail::Guarded<sampling_reservoir> handle_;
};

/// An id for each edge of a streaming network: a hash of its ends, in either order unless it is directed.
inline std::vector<std::int64_t> edge_ids(Span<const std::int64_t> from, Span<const std::int64_t> to,
                                          bool directed = false) {
  return detail::fill<std::int64_t>(from.size(), sampling_edge_ids, from.size(), from.data(),
                                    detail::sized(to, from.size(), "to"), std::int32_t{directed});
}

}  // namespace v1
}  // namespace sampling

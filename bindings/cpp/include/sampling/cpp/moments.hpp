// Running means, variances and covariances. See moments.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "bytes.hpp"
#include "detail/guarded.hpp"
#include "options.hpp"
#include "span.hpp"
#include "summary.hpp"
#include "team.hpp"

namespace sampling {
inline namespace v1 {

/// The moments of a stream of points.
class Moments {
 public:
  explicit Moments(std::size_t dim, const Options& options = {})
      : handle_(detail::make<sampling_moments>(sampling_moments_new, dim, options)) {}

  Bytes serialize() const { return Bytes(detail::make<sampling_bytes>(sampling_moments_serialize, handle_.read())); }
  static Moments deserialize(Span<const std::uint8_t> bytes) {
    return Moments(detail::make<sampling_moments>(sampling_moments_deserialize, bytes.size(), bytes.data()));
  }

  std::size_t dim() const { return sampling_moments_dim(handle_.read().get()); }

  /// Adds whole points, which lie one after another.
  void add(Span<const double> points) {
    const std::size_t width = dim();
    detail::call(sampling_moments_add, handle_.write(), detail::rows_of(points, width, "points"), width, points.data());
  }

  /// Takes in the points of another, made alike.
  void merge(const Moments& other) { detail::call(sampling_moments_merge, handle_.write(), other.handle_.read()); }

  /// The merge of every member's moments. It is collective.
  Moments gather(const Team& team) const {
    return Moments(detail::make<sampling_moments>(sampling_moments_gather, handle_.read(), team));
  }

  /// A row for each coordinate, with the columns mean, sd, variance, min, max and n.
  Summary summarize() const { return detail::summary_of(sampling_moments_summarize, handle_.read()); }

  /// dim x dim values. It needs the option "covariance".
  std::vector<double> covariance() const {
    const std::size_t width = dim();
    return detail::fill<double>(detail::checked_product(width, width), sampling_moments_covariance, handle_.read(),
                                width);
  }

 private:
  explicit Moments(std::shared_ptr<sampling_moments> handle) : handle_(std::move(handle)) {}

  detail::Guarded<sampling_moments> handle_;
};

}  // namespace v1
}  // namespace sampling

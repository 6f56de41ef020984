// Drawing a sample that carries its design. See frame.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>

#include "design.hpp"
#include "detail/guarded.hpp"
#include "options.hpp"
#include "rng.hpp"
#include "span.hpp"

namespace sampling {
inline namespace v1 {

/// The rows that were drawn from a frame. It is immutable, and copies share it.
class Selection {
 public:
  explicit Selection(std::shared_ptr<sampling_selection> handle) noexcept : handle_(std::move(handle)) {}

  std::size_t rows() const noexcept { return sampling_selection_rows(handle_.get()); }

  /// Ascending. A row drawn twice is listed twice.
  SharedSpan<std::int64_t> indices() const { return {handle_, sampling_selection_indices(handle_.get()), rows()}; }

  /// For each listed row, the probability that a sample includes it.
  SharedSpan<double> probabilities() const {
    return {handle_, sampling_selection_probabilities(handle_.get()), rows()};
  }

  /// A new design whose rows are the listed ones, in that order.
  Design design() const { return Design(detail::make<sampling_design>(sampling_selection_design, handle_)); }

 private:
  std::shared_ptr<sampling_selection> handle_;
};

/// A population of rows 0 to population - 1, and how to sample it.
class Frame {
 public:
  explicit Frame(std::int64_t population)
      : handle_(detail::make<sampling_frame>(sampling_frame_new, population)),
        population_(static_cast<std::size_t>(population)) {}

  /// Adds a stage, first stage first. One of the options "n", "stratum_n" and "fraction" says how many units it draws.
  /// Left out, the arrays mean: one stratum; each row its own unit; each row of size 1.
  Frame& add_stage(std::string_view method, const Options& options, OptionalSpan<const std::int64_t> strata = {},
                   OptionalSpan<const std::int64_t> clusters = {}, OptionalSpan<const double> sizes = {}) {
    detail::call(sampling_frame_add_stage, handle_.write(), method, population_,
                 detail::sized(strata, population_, "strata"), detail::sized(clusters, population_, "clusters"),
                 detail::sized(sizes, population_, "sizes"), options);
    return *this;
  }

  Selection select(Rng& rng) const {
    return Selection(detail::make<sampling_selection>(sampling_frame_select, handle_.read(), rng));
  }

 private:
  detail::Guarded<sampling_frame> handle_;
  std::size_t population_;
};

}  // namespace v1
}  // namespace sampling

// Totals known for the population, for Design::calibrate. See calibration.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>

#include "detail/guarded.hpp"
#include "span.hpp"

namespace sampling {
inline namespace v1 {

/// A set of control totals.
class Controls {
 public:
  /// Empty, for a sample of that many rows.
  explicit Controls(std::size_t rows)
      : handle_(detail::make<sampling_controls>(sampling_controls_new, rows)), rows_(rows) {}

  /// The category of each row, and the population count of each category.
  Controls& add_margin(Span<const std::int64_t> labels, Span<const std::int64_t> categories,
                       Span<const double> totals) {
    detail::call(sampling_controls_add_margin, handle_.write(), labels.size(), labels.data(), categories.size(),
                 categories.data(), detail::sized(totals, categories.size(), "totals"));
    return *this;
  }

  /// The population total of x. If x is left out it is 1 in every row, so the total is the population's size.
  Controls& add_total(OptionalSpan<const double> x, double total) {
    detail::call(sampling_controls_add_total, handle_.write(), rows_, detail::sized(x, rows_, "x"), total);
    return *this;
  }

 private:
  friend class Design;

  detail::Guarded<sampling_controls> handle_;
  std::size_t rows_;
};

}  // namespace v1
}  // namespace sampling

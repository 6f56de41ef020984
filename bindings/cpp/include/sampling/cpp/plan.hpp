// Planning a sample. See plan.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "options.hpp"
#include "span.hpp"
#include "summary.hpp"

namespace sampling {
inline namespace v1 {

/// Shares n units among strata of the given sizes. Methods: "equal", "proportional", and "neyman", which needs `sds`.
inline std::vector<std::int64_t> allocate(std::string_view method, Span<const std::int64_t> sizes,
                                          OptionalSpan<const double> sds, std::size_t n, const Options& options = {}) {
  return detail::fill<std::int64_t>(sizes.size(), sampling_allocate, method, sizes.size(), sizes.data(),
                                    detail::sized(sds, sizes.size(), "sds"), n, options);
}

/// How precisely each design would estimate a population's mean. It is immutable, and copies share it.
class Plan {
 public:
  /// From the values of a whole population.
  static Plan from_population(Span<const double> y, OptionalSpan<const std::int64_t> strata = {},
                              OptionalSpan<const std::int64_t> clusters = {}) {
    return Plan(detail::make<sampling_plan>(sampling_plan_from_population, y.size(), y.data(),
                                            detail::sized(strata, y.size(), "strata"),
                                            detail::sized(clusters, y.size(), "clusters")));
  }

  /// From the size, mean and sd of each stratum. Means that are left out are taken to be equal.
  static Plan from_strata(Span<const std::int64_t> sizes, OptionalSpan<const double> means, Span<const double> sds) {
    return Plan(detail::make<sampling_plan>(sampling_plan_from_strata, sizes.size(), sizes.data(),
                                            detail::sized(means, sizes.size(), "means"),
                                            detail::sized(sds, sizes.size(), "sds")));
  }

  /// The exact variance from n rows, with a row for each design.
  Summary compare(std::size_t n, const Options& options = {}) const {
    return detail::summary_of(sampling_plan_compare, handle_, n, options);
  }

  /// The same table, with each design at the least size whose margin is at most `margin`.
  Summary sample_size(double margin, const Options& options = {}) const {
    return detail::summary_of(sampling_plan_sample_size, handle_, margin, options);
  }

  /// The population's variance within and between groups.
  Summary decompose() const { return detail::summary_of(sampling_plan_decompose, handle_); }

 private:
  explicit Plan(std::shared_ptr<sampling_plan> handle) noexcept : handle_(std::move(handle)) {}

  std::shared_ptr<sampling_plan> handle_;
};

/// The bias, variance and mean squared error of estimates of a known value.
inline Summary assess_estimates(Span<const double> estimates, double truth) {
  return detail::summary_of(sampling_assess_estimates, estimates.size(), estimates.data(), truth);
}

}  // namespace v1
}  // namespace sampling

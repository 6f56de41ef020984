// The bootstrap of independent rows. See bootstrap.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>
#include <type_traits>
#include <utility>

#include "detail/callback.hpp"
#include "draws.hpp"
#include "options.hpp"
#include "span.hpp"
#include "summary.hpp"

namespace sampling {
inline namespace v1 {

/// A function of the listed rows, which may repeat. A replicate with a value that is not finite is left out.
class Statistic {
 public:
  using Rows = Span<const std::int64_t>;

  /// Writes the values, or returns false if they are undefined for these rows.
  using RowsFunction = std::function<bool(Rows rows, Span<double> values)>;

  /// One output: anything that takes Rows and returns a number.
  template <class Function, std::enable_if_t<std::is_invocable_r_v<double, Function&, Rows>, int> = 0>
  Statistic(Function function)
      : Statistic(1, [scalar = std::function<double(Rows)>(std::move(function))](Rows rows, Span<double> values) {
          values[0] = scalar(rows);
          return true;
        }) {}

  /// Several outputs.
  Statistic(std::size_t outputs, RowsFunction function) : function_(std::move(function)), outputs_(outputs) {}

  std::size_t outputs() const noexcept { return outputs_; }

 private:
  friend struct detail::Access;
  void* lower(detail::Scope& scope) const { return scope.bind(function_); }

  detail::Callback<RowsFunction> function_;
  std::size_t outputs_;
};

/// The summary has a row for each output. The replicates are one chain.
struct BootstrapResult {
  Summary summary;
  Draws replicates;
};

namespace detail {

inline int on_statistic(std::size_t n, const std::int64_t* rows, std::size_t outputs, double* values, void* pointer) {
  return shield<Callback<Statistic::RowsFunction>>(pointer, [&](const auto& function) {
    return function(Statistic::Rows(rows, n), Span<double>(values, outputs)) ? 0 : 1;
  });
}

template <class Function, class... Arguments>
BootstrapResult resample(Function* function, const Arguments&... arguments) {
  const auto [summary, replicates] = detail::make_both<sampling_summary, sampling_draws>(function, arguments...);
  return {Summary(summary), Draws(replicates)};
}

}  // namespace detail

/// Resamples rows 0 to n - 1 with replacement, within strata if they are given.
inline BootstrapResult bootstrap(std::size_t n, const Statistic& statistic, std::uint64_t seed,
                                 const Options& options = {}, OptionalSpan<const std::int64_t> strata = {}) {
  return detail::resample(sampling_bootstrap, n, detail::sized(strata, n, "strata"), statistic.outputs(),
                          detail::on_statistic, statistic, seed, options);
}

/// The same for the "mean", "median" or "variance" of y.
inline BootstrapResult bootstrap_values(std::string_view statistic, Span<const double> y, std::uint64_t seed,
                                        const Options& options = {}, OptionalSpan<const std::int64_t> strata = {}) {
  return detail::resample(sampling_bootstrap_values, statistic, y.size(), y.data(),
                          detail::sized(strata, y.size(), "strata"), seed, options);
}

}  // namespace v1
}  // namespace sampling

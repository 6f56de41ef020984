// Monte Carlo estimates of expectations and probabilities. See expectation.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <type_traits>
#include <utility>

#include "detail/callback.hpp"
#include "distribution.hpp"
#include "draws.hpp"
#include "options.hpp"
#include "span.hpp"
#include "summary.hpp"

namespace sampling {
inline namespace v1 {

/// A function of a point, with one output or several. Its values must be finite.
class Integrand {
 public:
  using PointFunction = std::function<void(Point x, Span<double> values)>;
  using BatchFunction = std::function<void(MatrixSpan<const double> points, MatrixSpan<double> values)>;

  /// One output: anything that takes a Point and returns a number or a bool.
  template <class Function, std::enable_if_t<std::is_invocable_r_v<double, Function&, Point>, int> = 0>
  Integrand(Function function)
      : Integrand(1, [scalar = std::function<double(Point)>(std::move(function))](Point x, Span<double> values) {
          values[0] = scalar(x);
        }) {}

  /// Several outputs, a point at a time.
  Integrand(std::size_t outputs, PointFunction function)
      : Integrand(
            batch(outputs, [each = std::move(function)](MatrixSpan<const double> points, MatrixSpan<double> values) {
              for (std::size_t i = 0; i < points.rows(); ++i) each(points[i], values[i]);
            })) {}

  /// Many points at a time, with a row of values for each.
  static Integrand batch(std::size_t outputs, BatchFunction function) {
    return Integrand(detail::Callback(std::move(function)), outputs);
  }

  std::size_t outputs() const noexcept { return outputs_; }

 private:
  friend struct detail::Access;

  Integrand(detail::Callback<BatchFunction> function, std::size_t outputs) noexcept
      : function_(std::move(function)), outputs_(outputs) {}

  void* lower(detail::Scope& scope) const { return scope.bind(function_); }

  detail::Callback<BatchFunction> function_;
  std::size_t outputs_;
};

namespace detail {

inline int on_integrand(std::size_t n, std::size_t dim, const double* points, std::size_t outputs, double* values,
                        void* pointer) {
  return shield<Callback<Integrand::BatchFunction>>(pointer, [&](const auto& function) {
    function(MatrixSpan<const double>(points, n, dim), MatrixSpan<double>(values, n, outputs));
    return 0;
  });
}

}  // namespace detail

/// The expectation under a distribution, with a row for each output.
inline Summary expectation(const Distribution& distribution, const Integrand& integrand, std::uint64_t seed,
                           const Options& options = {}) {
  return detail::summary_of(sampling_expectation, distribution, integrand.outputs(), detail::on_integrand, integrand,
                            seed, options);
}

/// The same for events, whose values are 0 or 1.
inline Summary probability(const Distribution& distribution, const Integrand& events, std::uint64_t seed,
                           const Options& options = {}) {
  return detail::summary_of(sampling_probability, distribution, events.outputs(), detail::on_integrand, events, seed,
                            options);
}

/// Over draws, allowing for their autocorrelation and weights.
inline Summary expectation(const Draws& draws, const Integrand& integrand, const Options& options = {}) {
  return detail::summary_of(sampling_draws_expectation, draws, integrand.outputs(), detail::on_integrand, integrand,
                            options);
}

/// The same for events.
inline Summary probability(const Draws& draws, const Integrand& events, const Options& options = {}) {
  return detail::summary_of(sampling_draws_probability, draws, events.outputs(), detail::on_integrand, events, options);
}

}  // namespace v1
}  // namespace sampling

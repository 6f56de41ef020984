// Blocks for the method "gibbs". See gibbs.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "detail/callback.hpp"
#include "options.hpp"
#include "rng.hpp"
#include "span.hpp"

namespace sampling {
inline namespace v1 {

/// The mean and standard deviation of a normal conditional.
struct NormalParameters {
  double mean;
  double sd;
};

/// Each gets the whole current point x. `rng` is the chain's own: use it alone for randomness.
using ConditionalFunction = std::function<double(Rng& rng, Point x, std::size_t coordinate)>;
using JointConditionalFunction = std::function<void(Rng& rng, Point x, Span<double> values)>;
using NormalConditionalFunction = std::function<NormalParameters(Point x, std::size_t coordinate)>;
using ConditionalCurveFunction = std::function<double(Point x, std::size_t coordinate, double argument)>;

namespace detail {

// One change to a target.
using TargetStep = std::function<void(Scope&, sampling_target*)>;

}  // namespace detail

/// Some coordinates and the way to update them, for Target::add_block.
class Block {
 public:
  /// One iteration of another method in each sweep, with that method's own options.
  Block(Span<const std::int64_t> coordinates, std::string_view method, const Options& options = {})
      : Block(step(sampling_target_add_block, coordinates, std::string(method), options)) {}

  /// Draws the coordinates one at a time. They may be discrete.
  static Block conditional(Span<const std::int64_t> coordinates, ConditionalFunction draw) {
    return Block(step(sampling_target_add_conditional, coordinates, on_conditional,
                      detail::user(detail::Callback(std::move(draw)))));
  }

  /// Draws the coordinates together, in the block's order.
  static Block joint_conditional(Span<const std::int64_t> coordinates, JointConditionalFunction draw) {
    return Block(step(sampling_target_add_joint_conditional, coordinates, on_joint,
                      detail::user(detail::Callback(std::move(draw)))));
  }

  /// For normal conditionals, which allow Adler's overrelaxation.
  static Block normal_conditional(Span<const std::int64_t> coordinates, NormalConditionalFunction moments) {
    return Block(step(sampling_target_add_normal_conditional, coordinates, on_normal,
                      detail::user(detail::Callback(std::move(moments)))));
  }

  /// For continuous conditionals, which then allow cheap ordered overrelaxation.
  static Block invertible_conditional(Span<const std::int64_t> coordinates, ConditionalCurveFunction cdf,
                                      ConditionalCurveFunction quantile) {
    return Block(step(sampling_target_add_invertible_conditional, coordinates, &on_curve<&Curves::cdf>,
                      &on_curve<&Curves::quantile>,
                      detail::user(Curves{detail::Callback(std::move(cdf)), detail::Callback(std::move(quantile))})));
  }

 private:
  friend class Target;

  struct Curves {
    detail::Callback<ConditionalCurveFunction> cdf;
    detail::Callback<ConditionalCurveFunction> quantile;
  };

  explicit Block(detail::TargetStep add) : add_(std::move(add)) {}

  template <class Function, class... Arguments>
  static detail::TargetStep step(Function* function, Span<const std::int64_t> coordinates,
                                 const Arguments&... arguments) {
    return [function, list = std::vector<std::int64_t>(coordinates.begin(), coordinates.end()),
            kept = std::make_tuple(arguments...)](detail::Scope& scope, sampling_target* target) {
      std::apply([&](const auto&... each) { scope.call(function, target, list.size(), list.data(), each...); }, kept);
    };
  }

  static int on_conditional(sampling_rng* rng, std::size_t dim, const double* x, std::size_t coordinate, double* value,
                            void* pointer) {
    return detail::shield<detail::Callback<ConditionalFunction>>(pointer, [&](const auto& draw) {
      Rng borrowed(detail::Borrowed{rng});
      *value = draw(borrowed, Point(x, dim), coordinate);
      return 0;
    });
  }

  static int on_joint(sampling_rng* rng, std::size_t dim, const double* x, std::size_t n,
                      const std::int64_t* /*coordinates*/, double* values, void* pointer) {
    return detail::shield<detail::Callback<JointConditionalFunction>>(pointer, [&](const auto& draw) {
      Rng borrowed(detail::Borrowed{rng});
      draw(borrowed, Point(x, dim), Span<double>(values, n));
      return 0;
    });
  }

  static int on_normal(std::size_t dim, const double* x, std::size_t coordinate, double* mean, double* sd,
                       void* pointer) {
    return detail::shield<detail::Callback<NormalConditionalFunction>>(pointer, [&](const auto& moments) {
      const NormalParameters normal = moments(Point(x, dim), coordinate);
      *mean = normal.mean;
      *sd = normal.sd;
      return 0;
    });
  }

  template <auto curve>
  static int on_curve(std::size_t dim, const double* x, std::size_t coordinate, double argument, double* value,
                      void* pointer) {
    return detail::shield<Curves>(pointer, [&](const Curves& curves) {
      *value = (curves.*curve)(Point(x, dim), coordinate, argument);
      return 0;
    });
  }

  detail::TargetStep add_;
};

}  // namespace v1
}  // namespace sampling

// Families, and distributions made from callbacks, tables or a bare density. See distribution.h.
#pragma once

#include <sampling/sampling.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <limits>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "detail/callback.hpp"
#include "draws.hpp"
#include "options.hpp"
#include "rng.hpp"
#include "span.hpp"
#include "target.hpp"

namespace sampling {
inline namespace v1 {

/// A CDF or a quantile function.
using ScalarFunction = std::function<double(double)>;

/// Writes one draw to x, using `rng` alone for its randomness.
using DrawFunction = std::function<void(Rng& rng, Span<double> x)>;

/// Immutable. Copies share it. Arrays of points lie point after point.
class Distribution {
 public:
  /// A family with its parameters, as in ("normal", {0, 1}).
  Distribution(std::string_view family, Span<const double> parameters)
      : Distribution(detail::make<sampling_distribution>(sampling_distribution_new, family, parameters.size(),
                                                         parameters.data())) {}

  /// Independent coordinates: those of the factors in order, and all of that `copies` times over.
  static Distribution product(const std::vector<Distribution>& factors, std::size_t copies = 1) {
    Distribution result = from_recipe([factors, copies](detail::Scope& scope) {
      std::vector<Handle> owners;
      std::vector<const sampling_distribution*> handles;
      handles.reserve(factors.size());
      for (const Distribution& factor : factors) handles.push_back(owners.emplace_back(factor.lower(scope)).get());
      return scope.make<sampling_distribution>(sampling_distribution_product, handles.size(), handles.data(), copies);
    });
    const auto has_callbacks = [](const Distribution& factor) { return static_cast<bool>(factor.recipe_); };
    if (std::none_of(factors.begin(), factors.end(), has_callbacks)) result.recipe_ = {};
    return result;
  }

  /// Finite values with weights that need not sum to 1. Values that are left out are 0, 1 and so on.
  static Distribution from_table(OptionalSpan<const double> values, Span<const double> weights) {
    return Distribution(detail::make<sampling_distribution>(sampling_distribution_from_table, weights.size(),
                                                            detail::sized(values, weights.size(), "values"),
                                                            weights.data()));
  }

  /// It has draws and quantiles.
  static Distribution from_quantile(ScalarFunction quantile) {
    return from_recipe([user = detail::user(detail::Callback(std::move(quantile)))](detail::Scope& scope) {
      return scope.make<sampling_distribution>(sampling_distribution_from_quantile, on_scalar, user);
    });
  }

  /// It has draws, quantiles and the CDF, which is called only strictly between low and high.
  static Distribution from_cdf(ScalarFunction cdf, double low = -std::numeric_limits<double>::infinity(),
                               double high = std::numeric_limits<double>::infinity()) {
    return from_recipe([user = detail::user(detail::Callback(std::move(cdf))), low, high](detail::Scope& scope) {
      return scope.make<sampling_distribution>(sampling_distribution_from_cdf, on_scalar, user, low, high);
    });
  }

  /// By numerical inversion of a target of one coordinate, which is called only now.
  static Distribution from_target(const Target& target, const Options& options = {}) {
    return Distribution(detail::make<sampling_distribution>(sampling_distribution_from_target, target, options));
  }

  /// From a way to draw. A proposal needs the log density of those draws too.
  static Distribution from_callbacks(std::size_t dim, DrawFunction draw, DensityFunction log_density = {}) {
    const sampling_value_fn on_density = log_density ? &detail::on_value<Callbacks, &Callbacks::log_density> : nullptr;
    const auto user =
        detail::user(Callbacks{detail::Callback(std::move(draw)), detail::Callback(std::move(log_density))});
    return from_recipe([=](detail::Scope& scope) {
      return scope.make<sampling_distribution>(sampling_distribution_from_callbacks, dim, on_draw, on_density, user);
    });
  }

  std::size_t dim() const noexcept { return sampling_distribution_dim(handle_.get()); }

  /// One draw of a distribution of one coordinate, in the manner of <random>.
  double operator()(Rng& rng) const {
    double value = 0;
    fill(rng, Span<double>(&value, 1));
    return value;
  }

  /// Fills the array with whole points.
  void fill(Rng& rng, Span<double> out) const {
    detail::call(sampling_distribution_draw, *this, rng, detail::rows_of(out, dim(), "out"), out.data());
  }

  /// count x dim values.
  std::vector<double> draw(Rng& rng, std::size_t count) const {
    return detail::fill<double>(detail::checked_product(count, dim()), sampling_distribution_draw, *this, rng, count);
  }

  /// The same as one chain of independent draws.
  Draws sample(Rng& rng, std::size_t count) const {
    return Draws(detail::make<sampling_draws>(sampling_distribution_sample, *this, rng, count));
  }

  /// The log density or mass at each point.
  std::vector<double> log_density(Span<const double> points) const {
    return at_each(sampling_distribution_log_density, points, detail::rows_of(points, dim(), "points"));
  }
  double log_density(double x) const { return log_density(Point(&x, 1)).front(); }

  /// P(X <= x).
  std::vector<double> cdf(Span<const double> x) const { return at_each(sampling_distribution_cdf, x, x.size()); }
  double cdf(double x) const { return cdf(Point(&x, 1)).front(); }

  /// P(X > x), which keeps its precision in the upper tail.
  std::vector<double> survival(Span<const double> x) const {
    return at_each(sampling_distribution_survival, x, x.size());
  }
  double survival(double x) const { return survival(Point(&x, 1)).front(); }

  /// The least x whose CDF reaches p.
  std::vector<double> quantile(Span<const double> p) const {
    return at_each(sampling_distribution_quantile, p, p.size());
  }
  double quantile(double p) const { return quantile(Point(&p, 1)).front(); }

  /// Of each coordinate. A moment that does not exist is infinite or NaN.
  std::vector<double> means() const {
    std::vector<double> values(dim());
    detail::call(sampling_distribution_moments, *this, values.size(), values.data(), nullptr);
    return values;
  }
  std::vector<double> variances() const {
    return detail::fill<double>(dim(), sampling_distribution_moments, *this, dim(), nullptr);
  }

  /// A quantity of a distribution made from a target, such as "log_normalizer".
  double get(std::string_view name) const { return detail::number(sampling_distribution_get, *this, name); }

 private:
  friend struct detail::Access;

  using Handle = std::shared_ptr<sampling_distribution>;
  using Recipe = std::function<Handle(detail::Scope&)>;

  struct Callbacks {
    detail::Callback<DrawFunction> draw;
    detail::Callback<DensityFunction> log_density;
  };

  explicit Distribution(Handle handle) noexcept : handle_(std::move(handle)) {}

  static Distribution from_recipe(Recipe recipe) {
    detail::Scope scope;
    Distribution result(recipe(scope));
    result.recipe_ = detail::Callback(std::move(recipe));
    return result;
  }

  Handle lower(detail::Scope& scope) const { return recipe_ ? recipe_(scope) : handle_; }

  template <class Function>
  std::vector<double> at_each(Function* function, Span<const double> inputs, std::size_t n) const {
    return detail::fill<double>(n, function, *this, n, inputs.data());
  }

  static int on_scalar(double x, double* value, void* pointer) {
    return detail::shield<detail::Callback<ScalarFunction>>(pointer, [&](const auto& function) {
      *value = function(x);
      return 0;
    });
  }

  static int on_draw(sampling_rng* rng, std::size_t dim, double* x, void* pointer) {
    return detail::shield<Callbacks>(pointer, [&](const Callbacks& callbacks) {
      Rng borrowed(detail::Borrowed{rng});
      callbacks.draw(borrowed, Span<double>(x, dim));
      return 0;
    });
  }

  // With a recipe, the handle's callbacks are gone, and it only tells the dimension.
  Handle handle_;
  detail::Callback<Recipe> recipe_;
};

}  // namespace v1
}  // namespace sampling

// A density known up to a constant. See target.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "detail/callback.hpp"
#include "gibbs.hpp"
#include "options.hpp"
#include "span.hpp"
#include "summary.hpp"

namespace sampling {
inline namespace v1 {

/// The density or log density at x. A log density of -infinity is zero density.
using DensityFunction = std::function<double(Point x)>;

/// Returns the log density at x and writes its gradient, whose entries do not start at zero.
using GradientFunction = std::function<double(Point x, Span<double> gradient)>;

/// Writes the log density of each row of `points`.
using BatchFunction = std::function<void(MatrixSpan<const double> points, Span<double> values)>;

/// A value: a sampler takes a copy, so later changes do not reach it. Copies share the callbacks.
class Target {
 public:
  /// Unbounded, and with no callback yet.
  explicit Target(std::size_t dim) : dim_(dim) { trial(); }

  std::size_t dim() const noexcept { return dim_; }

  /// Any one is enough for a method that needs no gradient. Several must agree. An empty function removes one.
  Target& set_density(DensityFunction density) { return set(callbacks_.density, std::move(density)); }
  Target& set_log_density(DensityFunction log_density) { return set(callbacks_.log_density, std::move(log_density)); }
  Target& set_log_density_batch(BatchFunction batch) { return set(callbacks_.batch, std::move(batch)); }
  Target& set_gradient(GradientFunction gradient) { return set(callbacks_.gradient, std::move(gradient)); }

  /// Confines a coordinate to the open interval (low, high). Either end may be infinite.
  Target& set_bounds(std::size_t coordinate, double low, double high) {
    return add([=](detail::Scope& scope, sampling_target* target) {
      scope.call(sampling_target_set_bounds, target, coordinate, low, high);
    });
  }

  /// Names a coordinate in draws, summaries and messages.
  Target& set_name(std::size_t coordinate, std::string_view name) {
    return add([coordinate, text = std::string(name)](detail::Scope& scope, sampling_target* target) {
      scope.call(sampling_target_set_name, target, coordinate, text);
    });
  }

  /// For the method "gibbs", which updates blocks in the order added.
  Target& add_block(const Block& block) { return add(block.add_); }

  /// Compares the gradient at x with finite differences. A right one gives no warning.
  Summary check_gradient(Point x, const Options& options = {}) const {
    return detail::summary_of(sampling_target_check_gradient, *this, x.size(), x.data(), options);
  }

 private:
  friend struct detail::Access;

  struct Callbacks {
    detail::Callback<DensityFunction> density;
    detail::Callback<DensityFunction> log_density;
    detail::Callback<BatchFunction> batch;
    detail::Callback<GradientFunction> gradient;
  };

  // A handle that is never sampled. Each step is tried on it, so that a bad one is refused where it is made.
  // A copy starts without one, as copies may change on different threads.
  struct Trial {
    Trial() = default;
    Trial(const Trial&) noexcept {}
    Trial& operator=(const Trial& other) noexcept {
      if (this != &other) handle.reset();
      return *this;
    }
    std::shared_ptr<sampling_target> handle;
  };

  sampling_target* trial() {
    if (!trial_.handle) trial_.handle = detail::make<sampling_target>(sampling_target_new, dim_, nullptr);
    return trial_.handle.get();
  }

  Target& add(detail::TargetStep step) {
    detail::Scope scope;
    step(scope, trial());
    steps_.push_back(std::move(step));
    return *this;
  }

  template <class Function>
  Target& set(detail::Callback<Function>& slot, Function function) {
    slot = detail::Callback(std::move(function));
    return *this;
  }

  std::shared_ptr<sampling_target> lower(detail::Scope& scope) const {
    auto target = scope.make<sampling_target>(sampling_target_new, dim_, detail::user(callbacks_));
    if (callbacks_.density) sampling_target_set_density(target.get(), detail::on_value<Callbacks, &Callbacks::density>);
    if (callbacks_.log_density) {
      sampling_target_set_log_density(target.get(), detail::on_value<Callbacks, &Callbacks::log_density>);
    }
    if (callbacks_.batch) sampling_target_set_log_density_batch(target.get(), on_batch);
    if (callbacks_.gradient) sampling_target_set_gradient(target.get(), on_gradient);
    for (const detail::TargetStep& step : steps_) step(scope, target.get());
    return target;
  }

  static int on_batch(std::size_t n, std::size_t dim, const double* points, double* values, void* pointer) {
    return detail::shield<Callbacks>(pointer, [&](const Callbacks& callbacks) {
      callbacks.batch(MatrixSpan<const double>(points, n, dim), Span<double>(values, n));
      return 0;
    });
  }

  static int on_gradient(std::size_t dim, const double* x, double* gradient, double* value, void* pointer) {
    return detail::shield<Callbacks>(pointer, [&](const Callbacks& callbacks) {
      *value = callbacks.gradient(Point(x, dim), Span<double>(gradient, dim));
      return 0;
    });
  }

  std::size_t dim_;
  Callbacks callbacks_;
  std::vector<detail::TargetStep> steps_;
  Trial trial_;
};

}  // namespace v1
}  // namespace sampling

#include "distributions/callbacks.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/callback.hpp"
#include "core/sizes.hpp"
#include "model/target.hpp"
#include "numeric/roots.hpp"

namespace sampling {
namespace {

struct ScalarCallback {
  Callback<sampling_scalar_fn> function;
  void* user;
  std::string_view name;

  double operator()(double x) const {
    double value = kNaN;
    require_success(function(x, &value, user), name);
    if (std::isnan(value)) fail(SAMPLING_BAD_DENSITY, "The ", name, " callback gave NaN at ", x, ".");
    return value;
  }
};

class Inverted : public Distribution {
 public:
  void draw(Rng& rng, std::span<double> points) const override {
    in_standard_environment([&] {  // the barrier of a draw expects no callback
      for (double& x : points) x = quantile(rng.uniform());
    });
  }
};

class FromQuantile final : public Inverted {
 public:
  explicit FromQuantile(ScalarCallback callback) : callback_(callback) {}
  double quantile(double p) const override { return callback_(p); }

 private:
  ScalarCallback callback_;
};

class FromCdf final : public Inverted {
 public:
  FromCdf(ScalarCallback callback, Interval support) : callback_(callback), support_(support) {}

  double tail(Tail tail, double x) const override {
    // An atom at a finite low end shows just above it.
    const double below = x < support_.low || x == -kInfinity ? 0
                         : x >= support_.high                ? 1
                                              : cdf(std::max(x, std::nextafter(support_.low, kInfinity)));
    return tail == Tail::lower ? below : 1 - below;
  }

  double quantile(double p) const override {
    const auto [low, high] = support_;
    if (p == 0 || p == 1) return p == 0 ? low : high;
    const double guess = support_.contains(0)        ? 0
                         : std::isfinite(high - low) ? std::lerp(low, high, p)
                         : std::isfinite(low)        ? low + 1
                                                     : high - 1;
    const double x = first_root([&](double at) { return cdf(at) - p; }, low, high, guess);
    if (std::abs(x) >= std::numeric_limits<double>::max()) {
      fail(SAMPLING_BAD_DENSITY, "The CDF never crosses ", p, ". It must rise from 0 to 1.");
    }
    return x;
  }

 private:
  double cdf(double x) const {
    const double value = callback_(x);
    if (value < -1e-12 || value > 1 + 1e-12)
      fail(SAMPLING_BAD_DENSITY, "The CDF is ", value, " at ", x, "; it must be from 0 to 1.");
    return std::clamp(value, 0.0, 1.0);
  }

  ScalarCallback callback_;
  Interval support_;
};

class FromDraws final : public Distribution {
 public:
  FromDraws(size_t dim, std::function<int(Rng&, double*)> draw, sampling_value_fn log_value, void* user)
      : dim_(dim), draw_(std::move(draw)), log_density_(log_value), user_(user) {}

  size_t dim() const override { return dim_; }

  void draw(Rng& rng, std::span<double> points) const override {
    in_standard_environment([&] { draw_each(rng, points); });  // the barrier of a draw expects no callback
  }

  void draw_each(Rng& rng, std::span<double> points) const {
    std::fill(points.begin(), points.end(), kNaN);
    for (size_t first = 0; first < points.size(); first += dim_) {
      require_success(draw_(rng, &points[first]), "draw");
      const auto point = points.subspan(first, dim_);
      if (!all_finite(point))
        fail(SAMPLING_NUMERICAL_FAILURE, "The draw callback gave ", point_text(point),
             "; it must write finite values.");
    }
  }

  void log_density(std::span<const double> points, std::span<double> out) const override {
    if (!log_density_) lacks("log density");
    for (size_t k = 0; k < out.size(); ++k) {
      const auto point = points.subspan(k * dim_, dim_);
      double value = kNaN;
      const int code = log_density_(dim_, point.data(), &value, user_);
      const Verdict verdict = Target::judge(code, value, point);
      if (verdict == Verdict::not_a_number)
        fail(SAMPLING_BAD_DENSITY, "The distribution's log density is NaN at ", point_text(point), ".");
      out[k] = verdict == Verdict::usable ? value : -kInfinity;
    }
  }

 private:
  size_t dim_;
  std::function<int(Rng&, double*)> draw_;
  Callback<sampling_value_fn> log_density_;
  void* user_;
};

}  // namespace

DistributionPointer quantile_distribution(sampling_scalar_fn quantile, void* user) {
  return std::make_shared<FromQuantile>(ScalarCallback{quantile, user, "quantile"});
}

DistributionPointer cdf_distribution(sampling_scalar_fn cdf, void* user, double low, double high) {
  if (!(low < high))
    fail(SAMPLING_INVALID_ARGUMENT, "low is ", low, " and high is ", high, "; low must be below high.");
  return std::make_shared<FromCdf>(ScalarCallback{cdf, user, "CDF"}, Interval{low, high});
}

DistributionPointer drawn_distribution(size_t dim, std::function<int(Rng&, double*)> draw,
                                       sampling_value_fn log_density, void* user) {
  return std::make_shared<FromDraws>(within_limit(at_least_one(dim, "dim"), kMaxDim, "dim"), std::move(draw),
                                     log_density, user);
}

}  // namespace sampling

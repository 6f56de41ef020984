#include "model/density.hpp"

#include <algorithm>
#include <cmath>

namespace sampling {

Density::Density(const Target& target, View view)
    : target_(target),
      view_(view),
      transform_(view == View::caller_value ? Bounds{} : target.bounds),
      constrained_(transform_.is_identity() ? 0 : target.dim),
      unwanted_gradient_(view != View::gradient && target.has_gradient_only() ? target.dim : 0) {}

Verdict Density::evaluate(Point& point) {
  job_->check();
  const std::span<const double> x = locate(point);
  if (x.empty()) return Verdict::zero_density;
  double value = kNaN;
  if (view_ == View::gradient) {
    const int code = target_.gradient(target_.dim, x.data(), point.gradient.data(), &value, target_.user);
    return record(point, code, value);
  }
  if (!target_.has_callback()) return admit(point, 0);
  const int code = target_.call(x, value, unwanted_gradient_.data());
  return record(point, code, value);
}

std::span<const double> Density::locate(Point& point) {
  if (transform_.is_identity()) {
    if (view_ != View::caller_value || target_.contains(point.position)) return point.position;
  } else if (const auto log_jacobian = transform_.constrain(point.position, constrained_)) {
    log_jacobian_ = *log_jacobian;
    return constrained_;
  }
  reject(point, Verdict::zero_density);
  return {};
}

Verdict Density::record(Point& point, int code, double value) {
  ++counts_.evaluations;
  if (code != 0 || !std::isfinite(value)) [[unlikely]] {
    if (code < 0) job_->stop();
    return reject(point, Target::judge(code, value, constrained(point)));
  }
  if (view_ == View::gradient && !transform_.is_identity()) transform_.pull_back(point.gradient);
  return admit(point, value);
}

Verdict Density::assume(Point& point, double value) {
  return locate(point).empty() ? Verdict::zero_density : admit(point, value);
}

Verdict Density::admit(Point& point, double value) {
  point.user_log_density = value;
  point.log_density = value + log_jacobian_;
  return Verdict::usable;
}

Verdict Density::reject(Point& point, Verdict verdict) {
  ++(verdict == Verdict::zero_density ? counts_.zero_density : counts_.not_a_number);
  point.log_density = point.user_log_density = -kInfinity;
  return verdict;
}

void Density::reject_gradient(const Point& point) {
  if (std::any_of(point.gradient.begin(), point.gradient.end(), [](double slope) { return std::isnan(slope); })) {
    ++counts_.not_a_number;
  }
}

std::span<const double> Density::constrained(const Point& point) {
  if (transform_.is_identity()) return point.position;
  transform_.constrain(point.position, constrained_);
  return constrained_;
}

void Density::place_start(Point& point) const {
  if (view_ != View::caller_value) return transform_.place_start(point.position);
  Transform onto_bounds(target_.bounds);
  Vector free{std::span<const double>(point.position)};
  onto_bounds.place_start(free);
  onto_bounds.constrain(free, point.position);
}

}  // namespace sampling

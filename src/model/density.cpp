#include "model/density.hpp"

#include <algorithm>
#include <cmath>

namespace sampling {

Density::Density(const Target& target)
    : target_(target), transform_(target.bounds), constrained_(transform_.is_identity() ? 0 : target.dim) {}

Verdict Density::evaluate(Point& point) {
  job_->check();
  std::span<const double> x = point.position;
  double log_jacobian = 0;
  if (!transform_.is_identity()) {
    const auto inside = transform_.constrain(point.position, constrained_);
    if (!inside) return reject(point, Verdict::zero_density);
    x = constrained_;
    log_jacobian = *inside;
  }

  double value = kNaN;
  const int code = target_.gradient(target_.dim, x.data(), point.gradient.data(), &value, target_.user);
  ++counts_.evaluations;
  if (code != 0 || !std::isfinite(value)) [[unlikely]] {
    if (code < 0) job_->stop();
    return reject(point, Target::judge(code, value, x));
  }

  if (!transform_.is_identity()) transform_.pull_back(point.gradient);
  point.user_log_density = value;
  point.log_density = value + log_jacobian;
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

}  // namespace sampling

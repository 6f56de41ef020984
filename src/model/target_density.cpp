#include "model/target_density.hpp"

#include <cmath>

#include "core/error.hpp"

namespace sampling {

TargetDensity::TargetDensity(const Target& target)
    : target_(target), unwanted_gradient_(target.has_gradient_only() ? target.dim : 0) {}

Verdict TargetDensity::evaluate(std::span<const double> x, std::span<double> gradient, Level& level) {
  double& value = level.log_density = kNaN;
  int code = 0;
  if (!gradient.empty()) [[likely]] {
    code = target_.gradient(x.size(), x.data(), gradient.data(), &value, target_.user);
  } else if (answer_) {
    value = *answer_;
  } else if (target_.has_callback()) {
    code = target_.call(x, value, unwanted_gradient_.data());
  } else {
    level.log_density = level.user_log_density = 0;
    return Verdict::usable;
  }
  ++calls.counts.evaluations;
  if (code != 0 || !std::isfinite(value)) [[unlikely]] {
    if (code < 0 && calls.job) calls.job->stop();
    return Target::judge(code, value, x);
  }
  level.user_log_density = value;
  return Verdict::usable;
}

Batch::Batch(const Target& target, size_t most) : target_(target) {
  if (!is_wanted()) return;
  points_.reserve(most * target.dim);
  values_.reserve(most);
  rows_.reserve(most);
}

void Batch::clear() {
  points_.clear();
  values_.clear();
  rows_.clear();
  answered_ = false;
}

void Batch::add(std::span<const double> x) {
  if (!is_wanted()) return;
  rows_.push_back(x.empty() ? SIZE_MAX : values_.size());
  if (x.empty()) return;
  points_.insert(points_.end(), x.begin(), x.end());
  values_.push_back(kNaN);
}

void Batch::call(Job* job) {
  if (values_.empty()) return;
  if (job) job->pulse();
  const int code = target_.log_density_batch(values_.size(), target_.dim, points_.data(), values_.data(), target_.user);
  if (code < 0 && job) job->stop();
  require_no_stop(code, "density");
  // A positive return cannot say which of several points have zero density.
  answered_ = code == 0 || values_.size() == 1;
  if (code > 0) values_[0] = -kInfinity;
}

}  // namespace sampling

#include "mcmc/adapt/step_size.hpp"

#include <algorithm>
#include <cmath>

#include "core/real.hpp"

namespace sampling {

void StepSizeTuner::move_to(double step_size) {
  log_step_ = log_average_ = std::log(step_size);
  forget();
}

void StepSizeTuner::hasten() { age_ = std::min(age_, 10.0); }

double StepSizeTuner::update(double acceptance, double target) {
  // Acceptance flattens as it nears 1, so a high target needs more gain.
  const double gain = std::max(0.1, 3 / std::sqrt(++age_)) * std::clamp(std::sqrt(0.2 / (1 - target)), 1.0, 3.0);
  log_step_ = std::clamp(log_step_ + gain * (acceptance - target), std::log(kSmallestStep), std::log(kLargestStep));
  log_average_ += (log_step_ - log_average_) / real(++count_);
  return std::exp(log_step_);
}

double StepSizeTuner::average() const { return std::exp(log_average_); }

}  // namespace sampling

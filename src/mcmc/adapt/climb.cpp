#include "mcmc/adapt/climb.hpp"

#include <cmath>
#include <utility>

#include "core/real.hpp"

namespace sampling {

// At stationarity the log density has a standard deviation of about sqrt(dim / 2).
Climb::Climb(size_t dim) : least_gain_(10 + 5 * std::sqrt(real(dim))), origin_(dim), trial_(dim) {}

bool Climb::arrive(const Point& point) {
  const bool climbing = point.log_density > origin_.log_density + least_gain_;
  doublings_left_ = climbing ? 60 : 0;
  return climbing;
}

bool Climb::extend(Point& point, Density& density) {
  if (doublings_left_ == 0) return false;
  for (size_t i = 0; i < point.position.size(); ++i) trial_.position[i] = 2 * point.position[i] - origin_.position[i];
  density.evaluate(trial_);
  const bool gains = trial_.log_density > point.log_density + least_gain_ && all_finite(trial_.gradient);
  if (gains) std::swap(point, trial_);
  doublings_left_ = gains ? doublings_left_ - 1 : 0;
  return true;
}

}  // namespace sampling

#include "mcmc/adapt/climb.hpp"

#include <cmath>
#include <utility>

#include "core/real.hpp"

namespace sampling {

// At stationarity the log density has a standard deviation of about sqrt(dim / 2).
double least_climb(size_t dim) { return 10 + 5 * std::sqrt(real(dim)); }

Climb::Climb(size_t dim) : least_gain_(least_climb(dim)), origin_(dim), trial_(dim) {}

void Climb::arrive(const Point& point) {
  doublings_left_ = point.log_density > origin_.log_density + least_gain_ ? 60 : 0;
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

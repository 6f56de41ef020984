#include "mcmc/adapt/scales.hpp"

#include <algorithm>
#include <cmath>

namespace sampling {

double variance_ceiling(double draw_variance, size_t count) { return (1 + 400 / real(count)) * draw_variance; }

ScaleEstimator::ScaleEstimator(size_t dim, Evidence evidence) : evidence_(evidence), draws_(dim), gradients_(dim) {}

void ScaleEstimator::Moments::add(std::span<const double> values, size_t count) {
  const double share = 1 / real(count);
  for (size_t i = 0; i < values.size(); ++i) {
    const double deviation = values[i] - means[i];
    means[i] += share * deviation;
    squares[i] += (1 - share) * deviation * deviation;
  }
}

void ScaleEstimator::add(std::span<const double> position, std::span<const double> gradient) {
  ++count_;
  draws_.add(position, count_);
  if (evidence_ == Evidence::draws_and_gradients) gradients_.add(gradient, count_);
}

void ScaleEstimator::clear() {
  count_ = 0;
  for (Vector* sums : {&draws_.means, &draws_.squares, &gradients_.means, &gradients_.squares}) sums->fill(0);
}

void ScaleEstimator::estimate(std::span<double> scales) const {
  const double per_draw = 1 / real(count_ - 1);
  const double most = evidence_ == Evidence::draws ? per_draw : variance_ceiling(per_draw, count_);
  for (size_t i = 0; i < scales.size(); ++i) {
    // The ratio is infinite where the gradient is constant or unused, and the ceiling then decides.
    const double variance =
        std::min(most * draws_.squares[i], std::sqrt(draws_.squares[i]) / std::sqrt(gradients_.squares[i]));
    scales[i] = variance > 0 ? std::sqrt(variance) : scales[i];
  }
}

}  // namespace sampling

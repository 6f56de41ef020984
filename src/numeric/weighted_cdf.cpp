#include "numeric/weighted_cdf.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/real.hpp"
#include "numeric/sums.hpp"

namespace sampling {

WeightedCdf::WeightedCdf(std::span<const double> y, std::span<const double> weights, Pulse pulse) {
  const double total = sum_of(weights);
  if (!(total > 0)) return;
  steps_.reserve(y.size());
  for (size_t k = 0; k < y.size(); ++k) {
    pulse();
    if (weights[k] != 0) steps_.push_back({y[k], weights[k]});
  }
  if (std::ranges::any_of(steps_, [](const Step& step) { return std::isnan(step.y); })) steps_.clear();
  std::sort(steps_.begin(), steps_.end(), [&pulse](const Step& a, const Step& b) {
    pulse();
    return a.y < b.y;
  });

  // One step for each value. Calibration can make weights negative, so the function is kept from falling.
  Sum below;
  size_t distinct = 0;
  for (size_t k = 0; k < steps_.size(); ++k) {
    pulse();
    below += steps_[k].height;
    if (k + 1 < steps_.size() && steps_[k + 1].y == steps_[k].y) {
      steps_[k + 1].tied = true;
      continue;
    }
    steps_[distinct] = {steps_[k].y, std::max(below.value() / total, distinct > 0 ? steps_[distinct - 1].height : 0),
                        steps_[k].tied};
    ++distinct;
  }
  steps_.resize(distinct);
}

bool WeightedCdf::is_tied(double y) const {
  const auto step = std::ranges::lower_bound(steps_, y, {}, &Step::y);
  return step != steps_.end() && step->y == y && step->tied;
}

double WeightedCdf::quantile(double p, QuantileRule rule) const {
  if (steps_.empty() || !(p >= 0 && p <= 1)) return kNaN;
  const double rounding = 16 * kEpsilon * p;  // so that 100 of 200 equal weights make exactly a half
  const auto last = steps_.end() - 1;
  const auto step =
      std::partition_point(steps_.begin(), last, [&](const Step& each) { return each.height < p - rounding; });
  const bool tied = step != last && step->height <= p + rounding;
  return rule == QuantileRule::school && tied ? std::midpoint(step->y, (step + 1)->y) : step->y;
}

}  // namespace sampling

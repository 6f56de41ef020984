// Tuning a step size.
#pragma once

#include <cstddef>

#include "core/archive.hpp"

namespace sampling {

// The step multiplies scales that start at 1 or below, so these allow targets of nearly any size.
inline constexpr double kLargestStep = 1e100;
inline constexpr double kSmallestStep = 1e-100;

// Stochastic approximation (Robbins and Monro 1951) of the step size at which a statistic has a wanted mean, with
// averaging of the iterates (Polyak and Juditsky 1992).
class StepSizeTuner {
 public:
  void move_to(double step_size);

  // Takes the acceptance of the last iteration, and returns the next step size.
  double update(double acceptance, double target);

  // The gain falls as iterations pass. This raises it again, for when the metric has jumped.
  void hasten();

  // Begins a new average from the next update.
  void forget() { count_ = 0; }
  double average() const;

  void persist(Archive& archive) {
    archive.field("age", age_);
    archive.field("log_step", log_step_);
    archive.field("log_average", log_average_);
    archive.field("count", count_);
  }

 private:
  double age_ = 0;
  double log_step_ = 0;
  double log_average_ = 0;
  size_t count_ = 0;
};

}  // namespace sampling

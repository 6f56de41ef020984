#include "mcmc/adapt/widths.hpp"

#include <algorithm>
#include <cmath>

#include "mcmc/adapt/directions.hpp"
#include "mcmc/adapt/improper.hpp"

namespace sampling {
namespace {

// The best width for a normal target, in geometric means of the moves.
constexpr double kWidthInMoves = 6;
constexpr size_t kShortestSliceWindow = 12;
constexpr double kEvaluationsInUpdate = 6;
constexpr double kLeastWidth = 1e-200;

// A move shows the size of the slice whatever the width, unless the limit on steps cuts it short, and then it is many
// widths long. So each width follows a geometric mean of its moves, which heavy tails do not upset.
class SliceWarmup final : public Tuner {
 public:
  SliceWarmup(size_t length, bool learn_directions, Sweep& sweep)
      : sweep_(sweep),
        left_(length),
        learner_(sweep.axes, learn_directions ? length / 10 * 9 : length / 2, kShortestSliceWindow, learn_directions,
                 kEvaluationsInUpdate * real(sweep.axes.dim()) * real(length) / 2) {}

  bool prepare(Point& point, Rng& /*rng*/, Density& density) override {
    if (learner_.is_search_due()) {
      if (learner_.search(sweep_.axes, kWidthInSds, point, density)) age_ = 2;
      return true;
    }
    require_bounded(sweep_.axes, density);
    if (left_ == 1) require_short_of_overflow(point, density);
    if (learner_.renew(sweep_.axes, kWidthInSds, density.job())) age_ = 2;
    sweep_.tuning = left_ > 0;
    return false;
  }

  void observe(const Point& point, const StepInfo& /*info*/) noexcept override {
    const double gain = 2 / real(++age_ + 1);  // which weights each move by its recency
    for (size_t axis = 0; axis < sweep_.axes.dim(); ++axis) {
      double& width = sweep_.axes.lengths[axis];
      width = std::max(kLeastWidth, width * std::pow(kWidthInMoves * std::abs(sweep_.moves[axis]), gain));
    }
    learner_.observe(point);
    sweep_.tuning = --left_ > 0;
  }

  void persist(Archive& archive) override {
    archive.field("left", left_);
    archive.field("tuning", sweep_.tuning);
    archive.field("age", age_);
    archive.field("learner", learner_);
  }

 private:
  Sweep& sweep_;
  size_t left_;
  size_t age_ = 0;
  DirectionLearner learner_;
};

}  // namespace

size_t least_warmup_for_directions() { return (kShortestSliceWindow + 8) / 9 * 10; }

std::unique_ptr<Tuner> slice_warmup(size_t length, bool learn_directions, Sweep& sweep) {
  return std::make_unique<SliceWarmup>(length, learn_directions, sweep);
}

}  // namespace sampling

#include "mcmc/adapt/random_walk.hpp"

#include <algorithm>
#include <cmath>

#include "mcmc/adapt/climb.hpp"
#include "mcmc/adapt/directions.hpp"
#include "mcmc/adapt/improper.hpp"
#include "mcmc/adapt/step_size.hpp"

namespace sampling {
namespace {

constexpr size_t kFewestSweeps = 10;
constexpr size_t kShortestWalkWindow = 40;

// A noisy estimate of the density rejects even a step of no length, so a fixed goal of acceptance would shrink the
// steps for ever. Goals are therefore shares of that step's acceptance.
class NullStep {
 public:
  explicit NullStep(size_t dim) : scratch_(dim, View::value) {}

  void take(size_t iteration, const Point& point, Density& density) {
    if (!noisy_ && iteration < next_look_) return;
    scratch_.assign(point);
    density.evaluate(scratch_);
    noisy_ = noisy_ || !same_log_density(scratch_.log_density, point.log_density);
    acceptance_ = noisy_ ? std::exp(std::min(scratch_.log_density - point.log_density, 0.0)) : 1;
    next_look_ = iteration + std::min(iteration / 4 + 1, kLongestGap);
  }

  double acceptance() const { return acceptance_; }
  void persist(Archive& archive) {
    archive.field("noisy", noisy_);
    archive.field("next_look", next_look_);
  }

 private:
  // Noise may be absent where a chain starts, and an estimate that is either zero or one value often repeats.
  static constexpr size_t kLongestGap = 64;

  Point scratch_;
  bool noisy_ = false;
  size_t next_look_ = 0;
  double acceptance_ = 1;
};

// A walk that learns only from its own draws is slow to widen a direction that is too narrow, since it hardly moves
// there. So most of warm-up steps along one axis at a time, which costs no more for the distance covered and tells each
// axis its own acceptance. The last 15% steps along all at once, and tunes their common scale.
class RandomWalkWarmup final : public Tuner {
 public:
  RandomWalkWarmup(size_t length, bool dense, double target_acceptance, Walk& walk)
      : walk_(walk),
        dim_(walk.axes.dim()),
        length_(length),
        sweeps_(length / 20 * 17 / dim_ < kFewestSweeps ? 0 : length / 20 * 17 / dim_),
        target_acceptance_(target_acceptance),
        learner_(walk.axes, dense ? sweeps_ / 6 * 5 : sweeps_ / 3, kShortestWalkWindow, dense,
                 sweeps_ > 0 ? real(length) / 2 : 0),
        of_axes_(sweeps_ > 0 ? dim_ : 0),
        null_step_(dim_) {
    restart_axes();
  }

  bool prepare(Point& point, Rng& /*rng*/, Density& density) override {
    if (iteration_ == 0 && learner_.is_search_due()) {
      if (learner_.search(walk_.axes, kBestWalkStep, point, density)) restart_axes();
      return true;
    }
    if (iteration_ % dim_ == 0) {
      require_bounded(walk_.axes, density);
      if (iteration_ + dim_ >= length_) require_short_of_overflow(point, density);
      if (learner_.renew(walk_.axes, kBestWalkStep, density.job())) restart_axes();
    }
    walk_.only_axis = iteration_ < sweeps_ * dim_ ? iteration_ % dim_ : SIZE_MAX;
    if (length_ > 0) null_step_.take(iteration_, point, density);
    return false;
  }

  void observe(const Point& point, const StepInfo& info) noexcept override {
    if (iteration_ < sweeps_ * dim_) {
      tune_axis(iteration_ % dim_, info);
      if ((iteration_ + 1) % dim_ == 0) end_sweep(point);
    } else {
      if (iteration_ == sweeps_ * dim_ + (length_ - sweeps_ * dim_) / 4) of_all_.forget();
      const double scale = of_all_.update(info.acceptance, target_acceptance_ * null_step_.acceptance());
      rescale(iteration_ + 1 == length_ ? of_all_.average() : scale);
    }
    ++iteration_;
  }

  void persist(Archive& archive) override {
    archive.field("iteration", iteration_);
    archive.field("only_axis", walk_.only_axis);
    archive.field("scale", scale_);
    archive.field("learner", learner_);
    archive.field("of_axes", std::span(of_axes_));
    archive.field("of_all", of_all_);
    archive.field("null_step", null_step_);
  }

 private:
  void restart_axes() {
    for (size_t axis = 0; axis < of_axes_.size(); ++axis) {
      of_axes_[axis].move_to(walk_.axes.lengths[axis]);
      of_axes_[axis].hasten();
    }
  }

  // On a slope half the steps are accepted however short they are, so a great gain counts for a little
  // more than an acceptance. Much more would throw the chain far past the mass.
  void tune_axis(size_t axis, const StepInfo& info) {
    const bool climbing = walk_.log_ratio > least_climb(1);
    if (climbing) of_axes_[axis].hasten();
    const double goal = best_walk_acceptance(1) * null_step_.acceptance();
    walk_.axes.lengths[axis] = of_axes_[axis].update(climbing ? 1.25 : info.acceptance, goal);
  }

  void end_sweep(const Point& point) {
    learner_.observe(point);
    if ((iteration_ + 1) / dim_ < sweeps_) return;
    for (size_t axis = 0; axis < dim_; ++axis) {
      walk_.axes.lengths[axis] = of_axes_[axis].average() / std::sqrt(real(dim_));
    }
  }

  void rescale(double scale) {
    for (double& length : walk_.axes.lengths) length *= scale / scale_;
    scale_ = scale;
  }

  Walk& walk_;
  size_t dim_;
  size_t length_;
  size_t sweeps_;
  double target_acceptance_;
  size_t iteration_ = 0;
  double scale_ = 1;
  DirectionLearner learner_;
  std::vector<StepSizeTuner> of_axes_;
  StepSizeTuner of_all_;
  NullStep null_step_;
};

}  // namespace

// A walk takes about 4 dim steps for an independent draw, and a covariance matrix needs several times dim of those.
size_t default_walk_warmup(size_t dim, bool dense) {
  return std::min<size_t>(dense ? 2000 + 1500 * dim + 100 * dim * dim : 2000 + 500 * dim, 1'000'000'000);
}

size_t least_walk_warmup(size_t dim, bool dense) {
  const size_t sweeps = dense ? kShortestWalkWindow / 5 * 6 : kFewestSweeps;
  return (sweeps * dim + 16) / 17 * 20;
}

std::unique_ptr<Tuner> random_walk_warmup(size_t length, bool dense, double target_acceptance, Walk& walk) {
  return std::make_unique<RandomWalkWarmup>(length, dense, target_acceptance, walk);
}

}  // namespace sampling

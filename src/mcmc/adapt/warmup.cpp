#include "mcmc/adapt/warmup.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "mcmc/adapt/climb.hpp"
#include "mcmc/adapt/improper.hpp"
#include "mcmc/adapt/metric_tuner.hpp"
#include "mcmc/adapt/step_size.hpp"
#include "mcmc/hamiltonian/step_search.hpp"

namespace sampling {
namespace {

// Squares of positions are still finite here.
constexpr double kLargestScale = 1e120;
// Early rejections are common, and at a higher target the step would take too long to recover from them.
constexpr double kHighestOpeningTarget = 0.8;

constexpr size_t kShortWarmup = 20;
constexpr size_t kShortestClosing = 5;

// The opening 30% finds the mass and a rough metric, the middle refines the metric, and the closing 20% tunes the step
// size alone.
class HamiltonianWarmup final : public Tuner {
 public:
  HamiltonianWarmup(const Tuning& tuning, size_t length, Dynamics& dynamics)
      : tuning_(tuning),
        dynamics_(dynamics),
        length_(length),
        middle_(length / 10 * 3),
        closing_(length - std::min(length, std::max(kShortestClosing, length / 5))),
        climb_(tuning.dim),
        probe_(tuning.dim) {
    if (!tuning.metric && closing_ > 0) metric_tuner_.emplace(tuning, closing_);
  }

  bool prepare(Point& point, Rng& rng, Density& density) override {
    if (metric_tuner_) {
      if (climb_.extend(point, density)) return true;
      climb_.depart(point);
      update_metric(point, density);
    }
    if (search_due_ && !tuning_.step_size) {
      dynamics_.step_size = search_step_size(dynamics_, point, length_ < kShortWarmup, probe_, rng, density);
      step_tuner_.move_to(dynamics_.step_size);
    }
    search_due_ = false;
    dynamics_.depth_limit = depth_limit();
    return false;
  }

  void observe(const Point& point, const StepInfo& info) noexcept override {
    if (metric_tuner_) {
      climb_.arrive(point);
      metric_tuner_->observe(point, info);
    }
    if (!tuning_.step_size) tune_step_size(info);
    ++iteration_;
  }

  void persist(Archive& archive) override {
    bool tunes_metric = metric_tuner_.has_value();
    archive.field("iteration", iteration_);
    archive.field("middle_step_size", middle_step_size_);
    archive.field("search_due", search_due_);
    archive.field("step_tuner", step_tuner_);
    archive.field("tunes_metric", tunes_metric);
    Archive::require(!tunes_metric || metric_tuner_, "a metric that is given is being tuned");
    if (tunes_metric && metric_tuner_) {
      archive.field("metric_tuner", *metric_tuner_);
      archive.field("climb", climb_);
    }
    if (!tunes_metric && archive.loading()) metric_tuner_.reset();
  }

 private:
  void update_metric(const Point& point, Density& density) {
    Pulse pulse(density.job());
    if (metric_tuner_->update(point, dynamics_.metric, pulse)) {
      step_tuner_.hasten();
      search_due_ = search_due_ || iteration_ < middle_;
    }
    require_below(kLargestScale, dynamics_.metric.scales(), density);
    if (!metric_tuner_->finished()) return;
    require_short_of_overflow(point, density);
    metric_tuner_.reset();
  }

  void tune_step_size(const StepInfo& info) {
    const double target = tuning_.target_acceptance;
    const double opening_target = std::min(target, kHighestOpeningTarget);
    if (iteration_ == middle_) {
      // The rejection rate goes as the square of the step.
      step_tuner_.move_to(dynamics_.step_size * std::sqrt((1 - target) / (1 - opening_target)));
    }
    if (iteration_ == length_ / 5 * 2) step_tuner_.forget();
    if (iteration_ == closing_ + (length_ - closing_) / 8) {
      middle_step_size_ = step_tuner_.average();
      step_tuner_.forget();
    }
    // A chain on its way to the mass gains energy by error, which the symmetric statistic would count against the step.
    dynamics_.step_size = iteration_ < middle_ ? step_tuner_.update(info.acceptance, opening_target)
                                               : step_tuner_.update(info.symmetric_acceptance, target);
    if (iteration_ + 1 == length_) dynamics_.step_size = final_step_size();
  }

  // The closing iterations may all lie where curvature is low, and a step tuned there leaves the chain stuck elsewhere.
  // So a smaller step from the middle counts too, unless it is so much smaller that the metric must have changed.
  double final_step_size() const {
    const double closing = step_tuner_.average();
    const bool comparable = middle_step_size_ < closing && closing < 1.6 * middle_step_size_;
    return comparable ? std::cbrt(closing * square(middle_step_size_)) : closing;
  }

  // Gradients show the shape of the target from points close together, so the long trajectories that a poor metric
  // asks for would be wasted. The limit rises from 3 doublings to 10 before the middle of warm-up.
  size_t depth_limit() const {
    if (!metric_tuner_ || tuning_.evidence == Evidence::draws) return SIZE_MAX;
    return 3 + static_cast<size_t>(16 * real(iteration_) / real(std::min<size_t>(length_, 1000)));
  }

  const Tuning& tuning_;
  Dynamics& dynamics_;
  size_t length_;
  size_t middle_;
  size_t closing_;
  size_t iteration_ = 0;
  double middle_step_size_ = 0;
  bool search_due_ = true;
  std::optional<MetricTuner> metric_tuner_;
  StepSizeTuner step_tuner_;
  Climb climb_;
  Particle probe_;
};

}  // namespace

std::vector<TuningOption> hamiltonian_tuning_options(const Tuning& tuning) {
  const bool correlated = tuning.kind == MetricKind::dense || tuning.kind == MetricKind::low_rank;
  return {{"target_acceptance", 1},
          {"metric", kShortestClosing + (correlated ? MetricTuner::kShortestWindow : 1)},
          {"adapt_from", kShortestClosing + 1, false}};
}

std::unique_ptr<Tuner> hamiltonian_warmup(const Tuning& tuning, size_t length, Dynamics& dynamics) {
  return std::make_unique<HamiltonianWarmup>(tuning, length, dynamics);
}

}  // namespace sampling

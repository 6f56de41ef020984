#include "mcmc/adapt/metric_tuner.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "mcmc/adapt/climb.hpp"
#include "mcmc/adapt/correlation.hpp"

namespace sampling {
namespace {

constexpr size_t kFewestWorthFitting = 24;
constexpr size_t kHistoryValues = size_t{1} << 20;
constexpr double kForgottenDepth = 1e12;
// The last fit serves the whole run, which is taken to be this long.
constexpr double kTypicalDraws = 1000;

size_t history_capacity(const Tuning& tuning, size_t length) {
  if (tuning.kind == MetricKind::diagonal || tuning.dim == 1) return 0;
  const size_t affordable = kHistoryValues / 2 / tuning.dim;
  switch (tuning.kind) {
    case MetricKind::dense: return std::min(length, std::max(affordable, 4 * tuning.dim));
    case MetricKind::low_rank: return std::min(length, std::max(affordable, 2 * kFewestWorthFitting));
    default: return affordable < kFewestWorthFitting ? 0 : std::min(length, affordable);
  }
}

// What a better metric might save of an iteration: the steps beyond those that a standard normal needs, and at least a
// tenth, as a long direction slows mixing without lengthening the trajectory.
double wasted_steps(double steps, size_t dim) {
  return std::max(steps - 3 * std::sqrt(std::sqrt(real(dim))), steps / 10);
}

// How many more times over a better metric might repay its steps, if some coordinate creeps: 0 up to a lag-one
// autocorrelation of a half, and at most 10.
double slowness(const History& history, size_t window) {
  std::vector<double> sums(history.dim());
  std::vector<double> squares(history.dim());
  std::vector<double> jumps(history.dim());
  for (size_t age = 1; age < window; ++age) {
    const auto position = history.position(age);
    const auto latest = history.position(0);
    const auto next = history.position(age - 1);
    for (size_t i = 0; i < position.size(); ++i) {
      sums[i] += position[i] - latest[i];
      squares[i] += square(position[i] - latest[i]);
      jumps[i] += square(position[i] - next[i]);
    }
  }
  double most = 1;
  for (size_t i = 0; i < sums.size(); ++i)
    most = std::fmax(most, (squares[i] - square(sums[i]) / real(window)) / jumps[i]);
  return std::min(4 * (most - 1), 10.0);
}

// In leapfrog steps of a cheap model, one of about 30 ns a coordinate. Timing the real one would make the draws depend
// on the clock.
double fit_cost(size_t count, size_t dim) {
  const double rank = real(std::min(2 * count, dim));
  return square(rank) * (real(std::max(count, dim)) + 3 * rank) / (30 * real(dim));
}

}  // namespace

MetricTuner::MetricTuner(const Tuning& tuning, size_t length)
    : tuning_(tuning),
      length_(length),
      active_(tuning.dim, tuning.evidence),
      standby_(tuning.dim, tuning.evidence),
      history_(tuning.dim, history_capacity(tuning, length)) {}

void MetricTuner::observe(const Point& point, const StepInfo& info) {
  ++iteration_;
  stale_ = true;
  // Late in warm-up a new height is chance, unless the climb has not paused.
  const bool may_climb = iteration_ < length_ / 2 || settled_iterations() <= 2 * kShortestWindow;
  if (may_climb && point.log_density > height_ + least_climb(tuning_.dim)) {
    last_climb_ = iteration_;
    height_ = point.log_density;
  }
  steps_ += info.evaluations;
  stuck_ = !info.moved;
  budget_ += wasted_steps(info.evaluations, tuning_.dim);
  if (!info.moved) return;
  active_.add(point.position, point.gradient);
  standby_.add(point.position, point.gradient);
  history_.add(point);
  const bool time_to_refill = iteration_ + settled_iterations() / 2 <= length_;
  if (standby_.count() >= std::max(kShortestWindow, settled_iterations() / 3) && time_to_refill) {
    std::swap(active_, standby_);
    standby_.clear();
  }
}

bool MetricTuner::update(const Point& point, Metric& metric, Pulse& pulse) {
  if (!stale_) return false;
  // Nothing learned far up an exponential wall holds lower down.
  if (iteration_ == 0 || guessed_at_ < -kForgottenDepth * (std::abs(point.log_density) + 1)) {
    guess(point, metric);
    stale_ = false;
    return true;
  }
  const size_t count = draws_to_fit(metric);
  const bool refitted = count > 0 && refit(count, metric, pulse);
  // A correction holds only with the scales that it was fitted to.
  const size_t fewest = tuning_.evidence == Evidence::draws ? kShortestWindow : 3;
  if (active_.count() >= fewest) {
    if (metric.rank() == 0) active_.estimate(metric.scales());
  } else if (stuck_ && tuning_.step_size) {
    for (double& scale : metric.scales()) scale /= 2;  // the step may not shrink, and nothing is learned without moves
  }
  stale_ = false;
  const bool first_estimate = !estimated_ && active_.count() >= fewest;
  estimated_ = estimated_ || first_estimate;
  return refitted || first_estimate;
}

// A steep coordinate is narrow. A flat one need not be wide, since the start may be at the mode.
void MetricTuner::guess(const Point& start, Metric& metric) {
  if (metric.rank() > 0) metric = Metric(metric.scales());
  guessed_at_ = height_ = start.log_density;
  estimated_ = false;
  fitted_count_ = 0;
  active_.clear();
  standby_.clear();
  history_.clear();
  for (size_t i = 0; i < tuning_.dim; ++i) {
    metric.scales()[i] = 1 / std::sqrt(std::max(std::abs(start.gradient[i]), 1.0));
  }
  active_.add(start.position, start.gradient);
}

size_t MetricTuner::window() const {
  return std::min({history_.added(), history_.capacity(), std::max(kShortestWindow, settled_iterations() / 5 * 3)});
}

// As many draws as the budget pays for, or 0 if no fit is due.
size_t MetricTuner::draws_to_fit(const Metric& metric) const {
  const bool last = iteration_ == length_;
  const size_t waited = iteration_ - last_fit_;
  if (window() < kShortestWindow || (!last && waited < std::max<size_t>(5, settled_iterations() / 5))) return 0;
  if (last && tuning_.kind != MetricKind::automatic) return window();
  const double share = last ? kTypicalDraws / real(waited) : 1 / thrift_;
  // A target that has shown some correlation is likely to repay a closer look.
  double budget = share * (last && metric.rank() > 0 ? std::max(budget_, steps_ / 2) : budget_);
  if (budget >= fit_cost(window(), tuning_.dim)) return window();
  if (!last && waited % 5 != 0) return 0;  // looking at the history has a cost too
  budget += share * steps_ * slowness(history_, window());
  size_t count = window();
  while (count > 0 && fit_cost(count, tuning_.dim) > budget) --count;
  const size_t fewest = std::min(window(), std::max(kFewestWorthFitting, fitted_count_));
  if (count >= fewest) return count;
  return last && metric.rank() > 0 ? fewest : 0;
}

bool MetricTuner::refit(size_t count, Metric& metric, Pulse& pulse) {
  const size_t old_rank = metric.rank();
  auto fitted = fit_metric(history_, window(), count, metric.scales(), tuning_.kind, tuning_.evidence, pulse);
  if (fitted) metric = std::move(*fitted);
  last_fit_ = iteration_;
  budget_ = steps_ = 0;
  fitted_count_ = metric.rank() > 0 ? count : 0;
  thrift_ = metric.rank() > 0 ? 1 : 1.5 * thrift_;
  return old_rank + metric.rank() > 0;
}

void MetricTuner::persist(Archive& archive) {
  archive.field("iteration", iteration_);
  archive.field("last_climb", last_climb_);
  archive.field("height", height_);
  archive.field("guessed_at", guessed_at_);
  archive.field("stale", stale_);
  archive.field("stuck", stuck_);
  archive.field("estimated", estimated_);
  archive.field("active", active_);
  archive.field("standby", standby_);
  archive.field("history", history_);
  archive.field("last_fit", last_fit_);
  archive.field("fitted_count", fitted_count_);
  archive.field("budget", budget_);
  archive.field("steps", steps_);
  archive.field("thrift", thrift_);
}

}  // namespace sampling

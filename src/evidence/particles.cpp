#include "evidence/particles.hpp"

#include <algorithm>
#include <utility>

#include "montecarlo/importance.hpp"

namespace sampling {
namespace {

constexpr size_t kLargestBatch = 512;

}  // namespace

Particles::Particles(const Bridge& bridge, Evaluator& target, std::span<double> drawn, Rng& rng, Job& job)
    : view_(bridge.view),
      pulse_(job),
      target_(target.density()),
      initial_(bridge.initial, bridge.nudges),
      tempered_(bridge.initial.dim(), initial_, target_, Tempered::Path::to_target),
      density_(target.target(), view_, tempered_),
      batch_(target.target(), 0) {
  target_.calls.job = &job;
  density_.count_in(target_.calls);
  tempered_.beta = 0;
  const size_t dim = bridge.initial.dim();
  std::vector<double> of_initial(drawn.size() / dim);
  std::vector<double> of_target(of_initial.size());
  Pace pace(job, bridge.progress);
  propose(bridge.initial, target, rng, drawn, of_initial, of_target, pace);
  points_.reserve(of_initial.size());
  for (size_t i = 0; i < of_initial.size(); ++i, pulse_(dim)) {
    Point& point = points_.emplace_back(density_.dim(), view_);
    const Level level{of_initial[i], of_initial[i], of_target[i] - of_initial[i]};
    if (level.log_likelihood > -kInfinity) {
      density_.unconstrain(drawn.subspan(i * dim, dim), point);
      if (density_.assume(point, level) == Verdict::usable) continue;
    }
    point.log_likelihood = -kInfinity;
  }
}

void Particles::heat_to(double beta) {
  const double rise = beta - std::exchange(tempered_.beta, beta);
  for (Point& point : points_) Tempered::heat(point, rise);
  heated_ = heated_ || rise != 0;
}

// A kernel of single trials goes on from the levels that it has, which keeps it right for a noisy density. The others
// need a gradient, or a level that is exact to the bit.
double Particles::step(Kernel& kernel, Rng& rng) {
  if (auto* single_trials = dynamic_cast<SingleTrialKernel*>(&kernel)) return step_in_batches(*single_trials, rng);
  double sum = 0;
  double steps = 0;
  for (size_t i = 0; i < count(); ++i) {
    if (!is_alive(i)) continue;
    if (heated_ && density_.evaluate(points_[i]) != Verdict::usable) {
      fail(SAMPLING_BAD_DENSITY, "The density at ", point_text(position(i)),
           " was positive and now is not. The callbacks must give the same value for the same point.");
    }
    const double acceptance = kernel.step(points_[i], rng, density_).acceptance;
    if (std::isnan(acceptance)) continue;
    sum += acceptance;
    ++steps;
  }
  heated_ = false;
  return sum / steps;
}

// The order of the draws is the same whether or not the target has a batch callback.
double Particles::step_in_batches(SingleTrialKernel& kernel, Rng& rng) {
  while (candidates_.size() < std::min(count(), kLargestBatch)) candidates_.emplace_back(density_.dim(), view_);
  double sum = 0;
  double steps = 0;
  for (size_t first = 0; first < count(); first += kLargestBatch) {
    const size_t size = std::min(count() - first, kLargestBatch);
    batch_.clear();
    for (size_t i = 0; i < size; ++i, pulse_(density_.dim() * density_.dim() / 8)) {
      if (is_alive(first + i)) kernel.propose(points_[first + i], rng, candidates_[i]);
      if (batch_.is_wanted())
        batch_.add(is_alive(first + i) ? density_.inside(candidates_[i]) : std::span<const double>());
    }
    batch_.call(&density_.job());
    for (size_t i = 0; i < size; ++i) {
      if (!is_alive(first + i)) continue;
      target_.answer_with(batch_.answer(i), [&] { density_.evaluate(candidates_[i]); });
      sum += kernel.decide(points_[first + i], rng, candidates_[i]).acceptance;
      ++steps;
    }
  }
  return sum / steps;
}

void Particles::keep(std::span<const int64_t> indices) {
  std::vector<Point> kept;
  kept.reserve(indices.size());
  for (const int64_t index : indices) {
    kept.emplace_back(density_.dim(), view_).assign(points_[static_cast<size_t>(index)]);
    pulse_(density_.dim());
  }
  points_ = std::move(kept);
}

Matrix Particles::positions() const {
  std::vector<const Point*> alive;
  for (size_t i = 0; i < count(); ++i) {
    if (is_alive(i)) alive.push_back(&points_[i]);
  }
  Matrix rows(alive.size(), density_.dim(), pulse_);
  for (size_t i = 0; i < alive.size(); ++i, pulse_(density_.dim()))
    std::ranges::copy(alive[i]->position, rows.row(i).begin());
  return rows;
}

}  // namespace sampling

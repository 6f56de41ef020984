#include "mcmc/adapt/mass_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "mcmc/adapt/climb.hpp"
#include "mcmc/adapt/line_search.hpp"
#include "mcmc/adapt/turn.hpp"

namespace sampling {
namespace {

// Of the greatest curvature to the least, in units of each axis's own. The draws soon correct anything milder.
constexpr double kStrongRatio = 30;
// Rounding hides a curvature below this, and the next round measures it afresh.
constexpr double kLeastCurvature = 1e-8;
// Far from the mass a density may be rough or creased, as a logistic likelihood is, and only long chords show the way.
// So chords drop by a share of the height climbed. After a round that gains little, they take the next share.
constexpr std::array kChordShares{1e-2, 0.3, 1e-4, 0.0};
constexpr double kLongClimb = 1000;
// A caller who asks for a very short warm-up has a good start, or a costly density.
constexpr double kLeastBudget = 200;
constexpr size_t kMostIdleRounds = kChordShares.size() + 1;

// The density, which first gives again the values that an earlier attempt recorded.
class RecordedDensity {
 public:
  RecordedDensity(Density& density, MassSearch::Record& record)
      : trial(density.dim(), View::value),
        pulse(density.job()),
        density_(density),
        record_(record),
        first_counts_(density.counts()) {
    density.counts() = first_counts_ + record.calls;
  }

  // At the trial's position.
  double evaluate() {
    pulse(trial.position.size());
    if (used_ == record_.levels.size()) {
      density_.evaluate(trial);
      record_.levels.push_back(trial.log_density);
      record_.calls = density_.counts() - first_counts_;
    }
    return record_.levels[used_++];
  }

  double used() const { return real(used_); }

  Point trial;
  Pulse pulse;

 private:
  Density& density_;
  MassSearch::Record& record_;
  CallCounts first_counts_;
  size_t used_ = 0;
};

// A point of the search, with the axes that were measured there.
struct Station : FoundAxes {
  std::vector<double> position;
  double level = 0;
  double log_volume = 0;

  double log_mass() const { return level + log_volume; }
};

class Searcher {
 public:
  Searcher(RecordedDensity& density, const Point& start, Axes axes)
      : density_(density),
        dim_(axes.dim()),
        coordinates_(axes),
        axes_(std::move(axes)),
        position_(std::span<const double>(start.position)),
        level_(start.log_density),
        chords_(dim_) {
    density_.trial.position.assign(position_);
  }

  // A long move along a turned axis can drag a coordinate far astray, so the coordinates then have a turn too.
  void climb() {
    const double before = level_;
    climb_along(axes_);
    if (axes_.rotated() && level_ > before + kLongClimb) climb_along(coordinates_);
  }

  // Nothing if some axis shows no scale here, or the density is noisy.
  std::optional<Station> measure() {
    if (!same_log_density(density_.evaluate(), level_)) return std::nullopt;
    const auto sds = fit_chords(noticeable(level_));
    if (!sds) return std::nullopt;
    Station station{{{*sds, axes_.directions}, duals_}, {position_.begin(), position_.end()}, level_, log_volume(*sds)};
    return station;
  }

  // By chords that drop about `goal`. Returns whether the axes were far enough from conjugate to be turned.
  bool turn(double goal) {
    const auto sds = fit_chords(goal);
    auto system = sds ? eigensystem(curvatures(), density_.pulse) : std::nullopt;
    if (!system) return false;
    for (double& value : system->values) value = 1 / std::max(std::abs(value), kLeastCurvature);
    follow_newton(*system);
    if (std::ranges::max(system->values) < kStrongRatio * std::ranges::min(system->values)) return false;
    principal_turn(*system, *sds).apply(axes_.directions, duals_, density_.pulse);
    log_determinant_ = log_volume(*sds);
    for (const double value : system->values) log_determinant_ += std::log(value) / 2;
    std::ranges::fill(axes_.lengths, 1);
    return true;
  }

 private:
  void climb_along(Axes& axes) {
    for (size_t axis = 0; axis < dim_; ++axis) {
      const auto chord = find_chord(line(axes, axis), level_, noticeable(level_));
      const Place top = chord ? ascend(line(axes, axis), level_, *chord) : Place{0, level_};
      axes.move(axis, top.distance, position_, position_);
      axes.move(axis, 0, position_, density_.trial.position);
      level_ = top.level;
      if (chord) axes.lengths[axis] *= chord->step;
    }
  }

  // Returns the standard deviation along each axis, in multiples of its direction.
  std::optional<std::vector<double>> fit_chords(double goal) {
    std::vector<double> sds(dim_);
    for (size_t axis = 0; axis < dim_; ++axis) {
      const auto chord = find_chord(line(axes_, axis), level_, goal);
      axes_.move(axis, 0, position_, density_.trial.position);
      if (!chord) return std::nullopt;
      chords_[axis] = *chord;
      sds[axis] = axes_.lengths[axis] * chord->sd();
      axes_.lengths[axis] *= chord->step;
    }
    return sds;
  }

  // Climbs along Newton's direction, which can follow a crease that blocks every axis. The system is that of the
  // inverse of `curvatures`.
  void follow_newton(const Eigensystem& system) {
    std::vector<double> amounts(dim_);
    for (size_t k = 0; k < dim_; ++k) {
      double slope = 0;
      for (size_t i = 0; i < dim_; ++i) slope += system.vectors(k, i) * chords_[i].slope();
      for (size_t i = 0; i < dim_; ++i)
        amounts[i] += system.vectors(k, i) * system.values[k] * slope / std::sqrt(2 * chords_[i].drop);
    }
    Vector stride(dim_);
    axes_.move_all(amounts, stride);
    Vector& trial = density_.trial.position;
    const auto go = [&](double distance) {
      for (size_t i = 0; i < dim_; ++i) trial[i] = position_[i] + distance * stride[i];
    };
    const Line along = [&](double distance) { return go(distance), density_.evaluate(); };
    if (!all_finite(stride)) return;
    const Place top = ascend(along, level_, {1, along(-1), along(1), 1});
    go(top.distance);
    position_.assign(trial);
    level_ = top.level;
  }

  double log_volume(std::span<const double> sds) const {
    double sum = log_determinant_;
    for (const double sd : sds) sum += std::log(sd);
    return sum;
  }

  Line line(const Axes& axes, size_t axis) {
    return [this, &axes, axis](double distance) {
      axes.move(axis, distance, position_, density_.trial.position);
      return density_.evaluate();
    };
  }

  // Minus the second derivatives, scaled to a diagonal of 1. A pair of axes that meets a wall is taken as conjugate.
  Matrix curvatures() {
    Vector& trial = density_.trial.position;
    Matrix curvatures(dim_, dim_);
    for (size_t i = 0; i < dim_; ++i) {
      curvatures(i, i) = 1;
      for (size_t j = 0; j < i; ++j) {
        double excess = level_ - chords_[i].drop - chords_[j].drop;
        for (const double side : {-1, 1}) {
          axes_.move(i, side, position_, trial);
          axes_.move(j, side, trial, trial);
          excess -= density_.evaluate() / 2;
          for (const size_t axis : {i, j}) axes_.move(axis, 0, position_, trial);
        }
        const double curvature = excess / (2 * std::sqrt(chords_[i].drop) * std::sqrt(chords_[j].drop));
        curvatures(i, j) = curvatures(j, i) = std::isfinite(curvature) ? std::clamp(curvature, -1.0, 1.0) : 0;
      }
    }
    return curvatures;
  }

  RecordedDensity& density_;
  size_t dim_;
  Axes coordinates_;
  Axes axes_;  // each as long as its last chord
  Matrix duals_;
  double log_determinant_ = 0;
  Vector position_;  // that of the density's trial too, between searches along lines
  double level_;
  std::vector<Chord> chords_;
};

std::optional<Station> best_station(Searcher& searcher, const RecordedDensity& density, const Point& start,
                                    double budget, bool rotate) {
  const size_t dim = start.position.size();
  const double round = real(dim) * (rotate ? real(dim) + 12 : 12);
  if (budget < std::max(2 * round, kLeastBudget)) return std::nullopt;
  std::optional<Station> best = searcher.measure();
  if (!best) return std::nullopt;
  const double first_log_volume = best->log_volume;
  bool turned = rotate;
  size_t share = 0;
  for (size_t idle = 0; idle < kMostIdleRounds && density.used() + round < budget;) {
    searcher.climb();
    const std::optional<Station> station = searcher.measure();
    if (!station) break;
    const double gain = station->log_mass() - best->log_mass();
    if (gain > 0) best = station;
    idle = gain > 1 ? 0 : idle + 1;
    const double height = std::min(std::abs(station->level), station->level - start.log_density);
    const bool far = rotate && height > kLongClimb;
    if (idle > 0 && !turned && !far) break;
    if (idle > 0 || (far && gain < height / 20)) share = (share + 1) % kChordShares.size();
    turned = rotate && searcher.turn(std::max(noticeable(station->level), kChordShares[share] * height));
  }
  const bool higher = best->level > start.log_density + real(dim) + least_climb(dim);
  const bool wider = best->log_volume > first_log_volume + std::log(100);
  return higher || wider ? best : std::nullopt;
}

}  // namespace

std::optional<FoundAxes> MassSearch::run(const Axes& axes, double length, Point& point, Density& density) {
  RecordedDensity recorded(density, record_);
  Searcher searcher(recorded, point, axes.stretched(1 / length));
  std::optional<Station> best = best_station(searcher, recorded, point, budget_, rotate_);
  if (best) std::ranges::copy(best->position, recorded.trial.position.begin());
  if (best && density.evaluate(recorded.trial) != Verdict::usable) best.reset();
  due_ = false;
  record_ = {};
  if (!best) return std::nullopt;
  swap(point, recorded.trial);
  return FoundAxes{std::move(best->axes), std::move(best->duals)};
}

}  // namespace sampling

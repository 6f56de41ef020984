#include "mcmc/adapt/line_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/real.hpp"
#include "mcmc/adapt/step_size.hpp"

namespace sampling {
namespace {

constexpr size_t kMostLineTrials = 60;
constexpr double kGoldenShare = 0.382;

// Narrows a bracket by parabolas and golden sections in turn, until little is left to gain or a parabola proves right.
Place refine(const Line& line, Place low, Place best, Place high) {
  for (size_t trial = 0; trial < kMostLineTrials; ++trial) {
    const double left = best.distance - low.distance;
    const double right = high.distance - best.distance;
    const double rise = (best.level - low.level) / left;
    const double fall = (best.level - high.level) / right;
    const double enough = noticeable(best.level) / 4;
    // A concave function can gain no more than this. The slope from a wall tells nothing.
    const double most_gain = std::max(std::isfinite(rise) ? rise * right : 0, std::isfinite(fall) ? fall * left : 0);
    if (most_gain < enough) break;

    double shift = kGoldenShare * (left > right ? -left : right);
    double predicted = kNaN;
    if (trial % 2 == 0 && std::isfinite(rise + fall)) {
      const double curvature = (rise + fall) / (left + right);
      shift = (rise / curvature - left) / 2;
      predicted = best.level + curvature * shift * shift;
    }
    Place next{best.distance + shift, line(best.distance + shift)};
    const bool foreseen = std::abs(next.level - predicted) < enough;
    if (next.level > best.level) std::swap(next, best);
    if (foreseen || next.distance == best.distance) break;
    (next.distance < best.distance ? low : high) = next;
  }
  return best;
}

Place find_top(const Line& line, double level, const Chord& chord) {
  const double step = chord.after > chord.before ? chord.step : -chord.step;
  Place behind{-step, std::min(chord.before, chord.after)};
  Place best{0, level};
  Place ahead{step, std::max(chord.before, chord.after)};
  for (size_t trial = 0; ahead.level > best.level; ++trial) {
    if (trial == kMostLineTrials) return ahead;
    behind = std::exchange(best, ahead);
    ahead.distance += 2 * (best.distance - behind.distance);
    ahead.level = line(ahead.distance);
  }
  return step > 0 ? refine(line, behind, best, ahead) : refine(line, ahead, best, behind);
}

}  // namespace

std::optional<Chord> find_chord(const Line& line, double level, double goal) {
  double step = 1;
  std::optional<Chord> too_short;
  double too_long = kInfinity;
  for (size_t trial = 0; trial < kMostLineTrials && step > kSmallestStep && step < kLargestStep; ++trial) {
    Chord chord{step, line(-step), line(step), 0};
    chord.drop = level - (chord.before / 2 + chord.after / 2);
    if (chord.drop > goal / 4 && chord.drop < 4 * goal) return chord;
    if (chord.drop < goal) {
      too_short = chord;
    } else {
      too_long = step;
    }
    if (too_short && too_long < 1.5 * too_short->step) {
      too_short->drop = goal;
      return too_short;
    }
    // A first guess takes the function to be a parabola. Walls and plateaus show no scale, so the strides grow there.
    const double stride = std::min(4.0 * square(real(trial + 1)), 1e4);
    const bool curved = chord.drop > 0 && chord.drop < kInfinity;
    const double guess =
        curved ? std::clamp(std::sqrt(goal / chord.drop), 1e-3, 1e3) : (chord.drop > 0 ? 1 / stride : stride);
    step = too_short && too_long < kInfinity ? std::sqrt(too_short->step) * std::sqrt(too_long) : step * guess;
  }
  return std::nullopt;
}

Place ascend(const Line& line, double level, const Chord& chord) {
  const Place top = find_top(line, level, chord);
  const double gain = top.level - level;
  if (!(gain > 1)) return {0, level};
  const double distance = top.distance * (1 - std::sqrt(0.5 / gain));
  const Place short_of_top{distance, line(distance)};
  return short_of_top.level > level + gain / 4 ? short_of_top : top;
}

}  // namespace sampling

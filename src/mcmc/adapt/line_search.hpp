// Finding the scale and the top of a log density along a line, from its values alone.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

namespace sampling {

// The log density at a distance from the current point. It is -inf where the point is rejected.
using Line = std::function<double(double)>;

// The log density at `step` to either side of a point.
struct Chord {
  double step;
  double before;
  double after;
  double drop;  // how far the mean of `before` and `after` lies below the log density at the point; positive

  // A normal density passes through the three values. These are its sd, and the slope of its log at the point, per sd.
  double sd() const { return step / std::sqrt(2 * drop); }
  double slope() const { return (after - before) / 2 / std::sqrt(2 * drop); }
};

// A change in a log density that matters, and that stands out from its rounding even in single precision.
inline double noticeable(double level) { return std::max(0.5, 1e-6 * std::abs(level)); }

// A chord whose drop from `level`, the log density at 0, is about `goal`. The first try has a step of 1. Walls may keep
// it shorter. There is none if the density never falls, or has no room on one side.
std::optional<Chord> find_chord(const Line& line, double level, double goal);

struct Place {
  double distance;
  double level;
};

// A place about one standard deviation short of the top of the hill that the chord lies on, or 0 if that is as near.
// At the very top a point is not typical: the scale of a hierarchical model, for one, would then shrink without end.
Place ascend(const Line& line, double level, const Chord& chord);

}  // namespace sampling

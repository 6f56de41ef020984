// Bounds on a concave log density from its values alone (Gilks 1992). A chord lies below it between its two points, and
// above it beyond them.
#pragma once

#include <cstddef>
#include <vector>

#include "distributions/inversion/modes.hpp"
#include "random/rng.hpp"

namespace sampling {

// Fails if the middle point is below the chord of the others by more than rounding.
void require_concave(Height left, Height middle, Height right);

class Hull {
 public:
  explicit Hull(Interval support) : support_(support) {}

  const std::vector<Height>& points() const { return points_; }
  const Interval& support() const { return support_; }

  // A point of zero density narrows the support. Fails if the point shows that the density is not log-concave.
  void add(Height point);

  struct Proposal {
    double x;
    double upper;
    double lower;
    double middle;  // of the gap between points or bounds that x lies in
  };

  // From the upper bound. It needs three points, and an outer chord that falls towards each infinite end.
  Proposal propose(Rng& rng);

 private:
  // The upper bound from `from`, where it is highest, to `to`.
  struct Segment {
    double from;
    double to;
    double top;
    double rate;  // of its fall
    size_t gap;   // the number of points before it
    double cumulative = 0;
  };

  double slope(size_t chord) const;
  double line(size_t chord, double x) const;
  void add_segment(size_t chord, double low, double high, size_t gap);
  void build();

  Interval support_;
  std::vector<Height> points_;
  std::vector<Segment> segments_;  // empty when out of date
};

}  // namespace sampling

// Getting out of the far tail at the start of warm-up.
#pragma once

#include <cstddef>

#include "model/density.hpp"

namespace sampling {

// A gain in log density that chance does not explain.
double least_climb(size_t dim);

// Far from the mass of the target, above all on an exponential wall, the integrator's error cuts every trajectory short
// and a chain gains only a fixed share of the missing log density in an iteration. So when an iteration gains more than
// chance allows at stationarity, its move is doubled for as long as that gains as much again: the pattern move of Hooke
// and Jeeves (1961). It stops well short of the mode, and so does not draw a chain into the neck of a funnel.
class Climb {
 public:
  explicit Climb(size_t dim);

  // Before and after a transition.
  void depart(const Point& point) { origin_.assign(point); }
  void arrive(const Point& point);

  // Doubles the move once, if that is due and gains enough. False if there is nothing more to do.
  bool extend(Point& point, Density& density);

  void persist(Archive& archive) {
    archive.field("doublings_left", doublings_left_);
    archive.field("origin", origin_);
  }

 private:
  double least_gain_;
  size_t doublings_left_ = 0;
  Point origin_;
  Point trial_;
};

}  // namespace sampling

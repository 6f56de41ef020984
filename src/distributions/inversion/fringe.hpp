// The two ends of the quadrature.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/real.hpp"

namespace sampling {

// What lies beyond the outermost panel. Panels go on outwards, twice as far from the mode each time or a quarter as far
// from a bound, and the masses of the last two tell the rest as a geometric series.
struct Fringe {
  double origin;
  double bound;
  double edge;
  double next;
  double last_mass = kNaN;
  double ratio = kInfinity;
  bool closing = false;  // on a finite bound
  bool stuck = false;    // it needs to grow and cannot

  // What the scan saw from each of its points outwards, for those that lie past the edge, the outermost first. An
  // island or a wide, low component shows only here.
  struct Sighting {
    double x;
    double mass_beyond;
  };
  std::vector<Sighting> sightings = {};

  void note_scan(auto first, const auto& last, double log_unit) {
    for (double sum = 0; first + 1 != last && (first->x - origin) * (bound < origin ? -1 : 1) > 0; ++first) {
      if (!(first->log_density > log_unit - 700)) continue;
      sum += std::exp(first->log_density - log_unit) * std::abs(first->x - first[1].x);
      sightings.push_back({first->x, sum});
    }
  }

  // Moves past the panel from `edge` to `next`, which has this mass.
  void advance(double added) {
    ratio = std::isnan(last_mass) ? kInfinity : added / last_mass;
    last_mass = added;
    edge = next;
    const auto passed = [&](double x) { return bound < origin ? x >= edge : x <= edge; };
    while (!sightings.empty() && passed(sightings.back().x)) sightings.pop_back();
    const double room = bound - edge;
    closing = closing || std::abs(edge - origin) > 0.75 * std::abs(room);
    next = closing ? bound - room / 4 : edge + (edge - origin);
  }

  // A steep fall may level off just beyond, so the rest counts as no less than the last panel.
  double mass() const {
    const double series = last_mass == 0 ? 0 : ratio < 1 ? last_mass * std::max(1.0, ratio / (1 - ratio)) : kInfinity;
    return sightings.empty() ? series : std::max(series, sightings.back().mass_beyond);
  }
  bool can_grow() const {
    return next != edge && next != bound && std::abs(next) < 1e305 && std::abs(next - edge) > 1e-305;
  }
};

}  // namespace sampling

// Finding where a target's mass lies, and its shape there, before a method without a gradient takes its first step.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "mcmc/axes.hpp"
#include "model/density.hpp"

namespace sampling {

struct FoundAxes {
  Axes axes;     // each is one standard deviation long
  Matrix duals;  // as in Turn
};

// A chain learns a ridge from its own draws, so it can lengthen one only a few times over in each window, and on a long
// climb it mistakes its path for a ridge. Differences of the density have neither fault. Each round of this search
// climbs along every axis, and then turns the axes to be conjugate under the second differences.
//
// The search is for mass and not for a mode. It judges a point by its density times the volume that the axes span
// there, so the neck of a funnel, which is dense but tiny, does not attract it.
class MassSearch {
 public:
  // It begins no round that would take it past about `budget` evaluations.
  MassSearch(double budget, bool rotate) : budget_(budget), rotate_(rotate) {}

  bool due() const { return due_; }

  // From coordinate axes that are `length` standard deviations long, as far as is known. It moves the point and returns
  // axes only if that is a plain gain. If it fails, a repeated call takes up where this one stopped.
  std::optional<FoundAxes> run(const Axes& axes, double length, Point& point, Density& density);

  void persist(Archive& archive) {
    archive.field("due", due_);
    archive.field("levels", record_.levels);
    archive.field("calls", record_.calls);
  }

  // The search follows from the values that the density gave, so they are all that it needs to go on after a stop.
  struct Record {
    std::vector<double> levels;
    CallCounts calls;
  };

 private:
  double budget_;
  bool rotate_;
  bool due_ = true;
  Record record_;
};

}  // namespace sampling

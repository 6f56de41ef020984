// When the metric is estimated, and from which draws.
#pragma once

#include <cstddef>

#include "mcmc/adapt/history.hpp"
#include "mcmc/adapt/scales.hpp"
#include "mcmc/hamiltonian/metric.hpp"
#include "mcmc/hamiltonian/tuning.hpp"

namespace sampling {

class MetricTuner {
 public:
  static constexpr size_t kShortestWindow = 10;

  // It will observe `length` iterations.
  MetricTuner(const Tuning& tuning, size_t length);

  bool finished() const { return iteration_ == length_ && !stale_; }

  // Windows stay short while the chain is climbing, since such draws say little of the mass.
  void observe(const Point& point, const StepInfo& info);

  // Brings the metric up to date, and tells whether it has jumped. If it fails, nothing has changed.
  bool update(const Point& point, Metric& metric, Pulse& pulse);

  void persist(Archive& archive);

 private:
  size_t settled_iterations() const { return iteration_ - last_climb_; }
  size_t window() const;
  size_t draws_to_fit(const Metric& metric) const;
  void guess(const Point& start, Metric& metric);
  bool refit(size_t count, Metric& metric, Pulse& pulse);

  const Tuning& tuning_;
  size_t length_;
  size_t iteration_ = 0;
  size_t last_climb_ = 0;
  double height_ = 0;      // the log density at the last climb
  double guessed_at_ = 0;  // and where the scales were last guessed
  bool stale_ = true;
  bool stuck_ = false;
  bool estimated_ = false;
  // Both get every draw. The scales come from the active one, until the standby has enough to take its place.
  ScaleEstimator active_;
  ScaleEstimator standby_;

  History history_;
  size_t last_fit_ = 0;
  size_t fitted_count_ = 0;  // draws behind the correction in use
  double budget_ = 0;        // for the next fit, in leapfrog steps
  double steps_ = 0;         // since the last fit
  double thrift_ = 1;        // grows with each fit that finds nothing
};

}  // namespace sampling

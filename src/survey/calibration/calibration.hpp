// A calibration that has been applied to a design.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "core/options.hpp"
#include "survey/calibration/auxiliary.hpp"
#include "survey/calibration/solver.hpp"
#include "survey/design/design.hpp"

namespace sampling {

class ReplicateProgress;

class Calibration {
 public:
  Calibration(const Controls& controls, const CalibrationRule& rule, std::span<const double> weights, Pulse& pulse);

  std::span<const double> factors() const { return factors_; }

  // Calibrates other weights in the same way.
  void apply(std::span<double> weights, std::string_view where, Pulse& pulse) const;

  // To first order, the total of z under the new weights varies as that of g e under the old, where e is the residual
  // of z from its regression on the controls. This turns z into g e.
  void take_residuals(std::span<double> z, Pulse& pulse) const;

 private:
  Auxiliary x_;
  CalibrationRule rule_;
  std::vector<double> factors_;
  std::vector<double> old_weights_;  // in the units of `x_`
  NormalEquations regression_;
};

// The replicates, which go with `weights`, after each of the calibrations in turn.
std::shared_ptr<const Replicates> calibrated_replicates(
    const Replicates& replicates, std::span<const double> weights,
    std::span<const std::shared_ptr<const Calibration>> calibrations, ReplicateProgress& progress);

std::vector<std::string_view> calibration_methods();
OptionTable calibration_options();

void calibrate(Design& design, std::string_view method, const Controls& controls, const Options& options);

}  // namespace sampling

// What the spread of a few scrambles cannot show of the error of Sobol points.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "montecarlo/accumulator.hpp"
#include "montecarlo/controls.hpp"

namespace sampling {

// Sobol points leave so little error that a few points in all can decide it, and there may happen to be none of those.
// They are the points in the sliver between a jump and the edge of its cell, and those far out in a tail.
class SobolError {
 public:
  // All must outlive it.
  SobolError(const Accumulator& accumulator, const Regression& regression, Pulse& pulse)
      : accumulator_(accumulator), regression_(regression), pulse_(pulse) {}

  void widen(size_t output, bool event, EstimateRow& row);

  // The least standard error that an output's own jumps allow. It may be a control.
  double least_se(size_t output);

 private:
  bool is_sloping(size_t output) const;
  // The rest are in the output's unit.
  double range_of(size_t output) const;
  double jump_of(size_t output, bool controlled);
  double jump_after_controls(size_t output);
  std::vector<double> scramble_means(size_t output) const;  // centred, with the controls taken out
  double unseen_in(Tail tail, size_t output, std::span<const double> means) const;

  const Accumulator& accumulator_;
  const Regression& regression_;
  Pulse& pulse_;
  std::optional<bool> controls_jump_;
};

}  // namespace sampling
